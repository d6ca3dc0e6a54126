"""Writing payment orders as 1CClientBankExchange."""

import datetime as dt
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from portal.basics.dates import MOSCOW
from portal.basics.spelling import format_short_date

_PURPOSE_LENGTH = 210
_NAME_LENGTH = 160
_KIND = "Платежное поручение"


@dataclass(frozen=True)
class Party:
    name: str
    account: str
    bik: str
    bank_name: str
    bank_town: str = ""
    correspondent_account: str = ""
    inn: str = ""
    kpp: str = ""


@dataclass(frozen=True)
class Order:
    number: str
    date: dt.date
    amount: Decimal
    payee: Party
    purpose: str


def _one_line(text: str) -> str:
    """A line break in a value would start a key of its own."""
    text = unicodedata.normalize("NFC", text).replace("₽", "руб.")
    return " ".join("".join(letter if letter.isprintable() else " " for letter in text).split())


def name_problem(name: str) -> str:
    """A name that the file would have to alter, so that the bank would not know the payee."""
    try:
        too_long = len(_one_line(name).encode("cp1251")) > _NAME_LENGTH
    except UnicodeEncodeError as error:
        return f"В имени получателя есть знак «{error.object[error.start]}», которого нет в кодировке файла"
    return f"Имя получателя длиннее {_NAME_LENGTH} знаков" if too_long else ""


def order_purpose(what: str, *, contract: str, tax: Decimal, tag: str) -> str:
    withheld = f" Удержан НДФЛ {tax:.0f} руб." if tax else ""
    ending = f". Договор № {_one_line(contract)}.{withheld} Без НДС. {tag}"
    return _one_line(what)[: _PURPOSE_LENGTH - len(ending)].rstrip(". ") + ending


def write_orders(orders: Sequence[Order], *, payer: Party, at: dt.datetime) -> bytes:
    moment = at.astimezone(MOSCOW)
    header = {
        "ВерсияФормата": "1.03",
        "Кодировка": "Windows",
        "Отправитель": "Life Cabinet",
        "Получатель": "",
        "ДатаСоздания": format_short_date(moment),
        "ВремяСоздания": f"{moment:%H:%M:%S}",
        "ДатаНачала": format_short_date(min(order.date for order in orders)),
        "ДатаКонца": format_short_date(max(order.date for order in orders)),
        "РасчСчет": payer.account,
        "Документ": _KIND,
    }
    lines = ["1CClientBankExchange", *_pairs(header)]
    for order in orders:
        values = {
            "СекцияДокумент": _KIND,
            "Номер": order.number,
            "Дата": format_short_date(order.date),
            "Сумма": f"{order.amount:.2f}",
            **_party("Плательщик", payer),
            **_party("Получатель", order.payee),
            "ВидОплаты": "01",
            "Очередность": "5",
            "НазначениеПлатежа": order.purpose,
        }
        lines += [*_pairs(values), "КонецДокумента"]
    return "\r\n".join([*lines, "КонецФайла", ""]).encode("cp1251", errors="replace")


def _party(side: str, party: Party) -> dict[str, str]:
    values = {
        "Счет": party.account,
        "": party.name,
        "ИНН": party.inn,
        "КПП": party.kpp,
        "1": party.name,
        "РасчСчет": party.account,
        "Банк1": party.bank_name,
        "Банк2": party.bank_town,
        "БИК": party.bik,
        "Корсчет": party.correspondent_account,
    }
    return {side + suffix: value for suffix, value in values.items()}


def _pairs(values: dict[str, str]) -> Iterator[str]:
    return (f"{key}={_one_line(value)}" for key, value in values.items())
