"""Price files of either sort, told apart by their content."""

from collections.abc import Sequence
from datetime import date

from policies.market.reading.batch import Batch, first_character
from policies.market.reading.exchange import exchange_prices, read_page
from policies.market.reading.prices import read_price_table
from portal.basics.cells import DecimalMark
from portal.basics.workdays import Calendar
from portal.core.errors import Refusal


def read_price_files(
    files: Sequence[tuple[str, bytes]],
    *,
    today: date,
    calendar: Calendar,
    asset: str = "",
    close: str = "CLOSE",
    mark: DecimalMark | None = None,
) -> list[Batch]:
    """`files` are names and contents: tables, or pages of the exchange's history in any order."""
    merged: dict[tuple[str, str], Batch] = {}
    for name, content in files:
        try:
            if first_character(content) == b"{":
                batches = exchange_prices([read_page(content)], today=today, asset=asset, close=close)
            else:
                batches = read_price_table(content, today=today, calendar=calendar, asset=asset, mark=mark)
            for batch in batches:
                whole = merged.setdefault((batch.kind, batch.name), Batch(batch.kind, batch.name))
                whole.complete += batch.complete
                for day, value in batch.values.items():
                    whole.add(day, value)
        except (Refusal, ValueError) as error:
            raise Refusal(f"{name}: {error}", field=getattr(error, "field", None)) from None
    if not merged:
        raise Refusal("В ответе биржи нет ни одной цены. Так бывает, если код бумаги указан неверно.")
    return list(merged.values())
