"""Dates written from another date, such as `today-2y+10d` or `start+1y`."""

import re
from collections.abc import Mapping
from datetime import date, timedelta
from typing import Any

from policies.rules.record import Record
from portal.basics.dates import add_months, add_years
from portal.basics.workdays import Calendar

_SHIFT = r"([+-]\d+)(wd|d|m|y)"
_DATE = re.compile(rf"(today|start)((?:{_SHIFT})*)")


def _shifted(day: date, count: int, unit: str) -> date:
    match unit:
        case "y":
            return add_years(day, count)
        case "m":
            return add_months(day, count)
        case "wd":
            return Calendar().add_working_days(day, count)
    return day + timedelta(days=count)


def with_dates(data: Any, anchors: Mapping[str, date]) -> Any:
    """A copy of the data with every relative date worked out. Shifts apply from left to right."""
    if isinstance(data, dict):
        return {key: with_dates(value, anchors) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [with_dates(value, anchors) for value in data]
    if isinstance(data, str) and (found := _DATE.fullmatch(data)):
        day = anchors[found[1]]
        for count, unit in re.findall(_SHIFT, found[2]):
            day = _shifted(day, int(count), unit)
        return day
    return data


def dated_record(contract: Mapping[str, Any], today: date) -> Record:
    """A record with relative dates, concluded on its start, and with a surrender value for each policy year."""
    start = with_dates(contract["starts"], {"today": today})
    values = enumerate(contract.get("surrender_values", ()))
    table = [{"from": f"start+{year}y", "amount": amount} for year, amount in values]
    data = {"concluded": "start", **contract, "surrender_values": table}
    return Record.model_validate(with_dates(data, {"today": today, "start": start}))
