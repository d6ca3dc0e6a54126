from collections import defaultdict
from collections.abc import Collection
from datetime import date
from decimal import Decimal

from policies.market.models import CalendarYear, Quote
from policies.rules.market import Market, Series
from portal.basics.workdays import Calendar


def market_of(names: Collection[str]) -> Market:
    """All series of these assets and currencies."""
    found: dict[str, dict[str, dict[date, Decimal]]] = defaultdict(lambda: defaultdict(dict))
    for kind, name, day, value in Quote.objects.filter(name__in=names).values_list(
        "kind", "name", "date", "value"
    ):
        found[kind][name][day] = Decimal(value)
    series = {kind: {name: Series(values) for name, values in named.items()} for kind, named in found.items()}
    return Market(**series, live=True)


def working_calendar() -> Calendar:
    years = CalendarYear.objects.values_list("year", "days_off")
    return Calendar({year: frozenset(map(date.fromisoformat, days)) for year, days in years})
