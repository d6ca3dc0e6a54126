"""Pages of the Moscow Exchange's trading history (ISS)."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from policies.market.models import Kind
from policies.market.reading.batch import Batch, refuse_faults, text_of
from policies.market.reading.prices import checked_prices
from policies.market.series import Span
from portal.basics.cells import cell_date
from portal.core.errors import Refusal


@dataclass(frozen=True)
class Page:
    rows: list[dict[str, Any]]
    # Of the whole reply, where the page has a cursor.
    total: int | None


def read_page(content: bytes) -> Page:
    try:
        reply = json.loads(text_of(content), parse_float=Decimal, parse_int=Decimal)
        cursor = _rows(reply["history.cursor"]) if "history.cursor" in reply else []
        return Page(_rows(reply["history"]), int(cursor[0]["TOTAL"]) if cursor else None)
    except json.JSONDecodeError as error:
        raise Refusal(f"Это не JSON, или он оборван: ошибка в строке {error.lineno}.") from None
    except (KeyError, TypeError, ValueError, RecursionError):
        raise Refusal("Это не история торгов биржи: нужен блок history с columns и data.") from None


def _rows(block: Any) -> list[dict[str, Any]]:
    return [dict(zip(block["columns"], row, strict=True)) for row in block["data"]]


def exchange_prices(
    pages: Iterable[Page], *, today: date, asset: str = "", close: str = "CLOSE"
) -> list[Batch]:
    """`asset` is the contracts' name for the security, if not its ticker. A page is complete in itself."""
    columns = {Kind.PRICE: close, Kind.HIGH: "HIGH", Kind.LOW: "LOW"}
    batches: dict[tuple[Kind, str], Batch] = {}
    faults, tickers = [], set()
    for page_number, page in enumerate(pages, 1):
        days: dict[str, list[date]] = {}
        for number, row in enumerate(page.rows, 1):
            if missing := {"TRADEDATE", close, *([] if asset else ["SECID"])} - set(row):
                raise Refusal(f"В ответе биржи нет столбцов {', '.join(sorted(missing))}.")
            try:
                day, name = cell_date(str(row["TRADEDATE"])), asset or str(row["SECID"])[:64]
                for kind, value in checked_prices(_values(row, columns), day, today).items():
                    batches.setdefault((kind, name), Batch(kind, name)).add(day, value)
                days.setdefault(name, []).append(day)
                tickers.add(str(row.get("SECID")))
            except ValueError as error:
                faults.append(f"Страница {page_number}, запись {number}: {error}")
        _mark_complete(batches.values(), days)
    if asset and len(tickers) > 1:
        raise Refusal(f"В ответе несколько бумаг ({', '.join(sorted(tickers))}), а актив указан один.")
    refuse_faults(faults)
    return list(batches.values())


def _values(row: dict[str, Any], columns: dict[Kind, str]) -> dict[Kind, Decimal]:
    # On a day with no trades the cells are null or zero.
    values = {kind: row[column] for kind, column in columns.items() if row.get(column)}
    for kind, value in values.items():
        if not isinstance(value, Decimal) or abs(value.adjusted()) > 15:
            raise ValueError(f"{columns[kind]}: «{value}» не похоже на цену")
    return values


def _mark_complete(batches: Iterable[Batch], days: dict[str, list[date]]) -> None:
    for batch in batches:
        if traded := days.get(batch.name):
            batch.complete.append(Span(min(traded), max(traded)))
