"""The Bank of Russia's exchange rates: all currencies on a day, or one over a period."""

import re
from decimal import Decimal
from xml.etree.ElementTree import Element

from policies.market.models import Kind
from policies.market.reading.batch import Batch, refuse_faults, xml_root
from policies.market.reading.currencies import BANK_IDS
from policies.market.series import Span
from portal.basics.cells import cell_date, cell_number
from portal.core.errors import Refusal

_CURRENCIES = {bank_id: currency for currency, bank_id in BANK_IDS.items()}


def read_rates(content: bytes, *, currency: str = "") -> list[Batch]:
    """In roubles per one unit. `currency` names that of a period's reply whose id is not known here."""
    root = xml_root(content)
    if root.tag != "ValCurs":
        raise Refusal(f"Это не курсы Банка России: корневой элемент — {root.tag}, а нужен ValCurs.")
    records = [element for element in root if element.tag in ("Valute", "Record")]
    if not records:
        said = " ".join((root.text or "").split())[:200]
        raise Refusal(f"Банк России ответил ошибкой: {said}" if said else "В ответе нет ни одного курса.")
    batches: dict[str, Batch] = {}
    faults = []
    for number, record in enumerate(records, 1):
        try:
            code = _currency(record, root, currency)
            dated = _needed((root if record.tag == "Valute" else record).get("Date"), "Date")
            batches.setdefault(code, Batch(Kind.RATE, code)).add(cell_date(dated, "dmy"), _per_unit(record))
        except ValueError as error:
            faults.append(f"Запись {number} ({record.findtext('CharCode') or record.get('Date')}): {error}")
    refuse_faults(faults)
    for batch in batches.values():
        # Not to the end of the period asked for, which may lie in the future.
        if len(batch.values) > 1:
            batch.complete.append(Span(min(batch.values), max(batch.values)))
    return list(batches.values())


def _needed(text: str | None, name: str) -> str:
    if not (text and text.strip()):
        raise ValueError(f"нет {name}")
    return text.strip()


def _currency(record: Element, root: Element, named: str) -> str:
    if record.tag == "Valute":
        code = _needed(record.findtext("CharCode"), "CharCode")
    else:
        bank_id = _needed(record.get("Id") or root.get("ID"), "Id")
        code = _CURRENCIES.get(bank_id, named)
        if not code:
            raise Refusal(f"Валюта с кодом Банка России {bank_id} нам неизвестна: укажите её буквенный код.")
        if named not in ("", code):
            raise Refusal(f"В ответе курс {code}, а не {named}.")
    if not re.fullmatch("[A-Z]{3}", code):
        raise ValueError(f"«{code}» не похоже на код валюты")
    return code


def _per_unit(record: Element) -> Decimal:
    value = cell_number(_needed(record.findtext("Value"), "Value").replace(".", ","), ",")
    nominal = cell_number(_needed(record.findtext("Nominal"), "Nominal"))
    if value <= 0 or nominal <= 0:
        raise ValueError("курс и номинал должны быть больше нуля")
    return value / nominal
