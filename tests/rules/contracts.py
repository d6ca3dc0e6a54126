"""Small contracts for the engine's tests."""

from datetime import date
from decimal import Decimal
from operator import attrgetter

from policies.rules.catalogue import Catalogue
from policies.rules.engine import Policy
from policies.rules.market import Market, Series
from policies.rules.record import Record

CATALOGUE = Catalogue()
day = date.fromisoformat

SINGLE = {
    "number": "T-1",
    "programme": "with-profits",
    "concluded": "2023-05-25",
    "starts": "2023-06-02",
    "ends": "2028-06-01",
    "premium": {"amount": "1000000.00", "frequency": "single", "first_due": "2023-05-31"},
    "cover": {"survival": "1000000.00", "death": "1000000.00"},
    "surrender_values": [
        {"from": "2023-06-02", "amount": "720000.00"},
        {"from": "2025-06-02", "amount": "850000.00"},
    ],
    "events": [{"date": "2023-05-25", "kind": "payment", "amount": "1000000.00"}],
}
YEARLY = SINGLE | {
    "programme": "endowment-2",
    "premium": {"amount": "100000.00", "frequency": "yearly", "first_due": "2023-06-02"},
    "surrender_values": [
        {"from": "2023-06-02", "amount": "0.00"},
        {"from": "2024-06-02", "amount": "60000.00"},
        {"from": "2025-06-02", "amount": "150000.00"},
        {"from": "2026-06-02", "amount": "330000.00"},
    ],
    "events": [{"date": "2023-06-02", "kind": "payment", "amount": "100000.00", "repeat": 2}],
}
UNIFIED = SINGLE | {"programme": "unified-investment"}
# The third instalment is due on Monday 2 June 2025, and its grace ends on 2 July.
UNIFIED_YEARLY = YEARLY | {"programme": "unified-investment"}
SCALED = SINGLE | {"programme": "investment-2", "surrender_values": []}
# 10,000 a month from 1 July 2025.
PENSION = SINGLE | {
    "programme": "pension",
    "ends": None,
    "cover": {"pension": "120000.00"},
    "pension": {"first": "2025-07-01", "frequency": "monthly"},
}


def policy_of(base, *events, market=None, law=False, **changes):
    data = base | changes
    record = Record.model_validate(data | {"events": [*base["events"], *events]})
    return Policy(record, CATALOGUE.programme_for(record), market or Market(), law=law)


def premium(amount, frequency="single", first_due="2023-06-02", **fields):
    return {"amount": amount, "frequency": frequency, "first_due": first_due, **fields}


def event(on, kind, **fields):
    return {"date": on, "kind": kind, **fields}


def series(**tables):
    return {
        name: Series({day(on): Decimal(value) for on, value in values.items()})
        for name, values in tables.items()
    }


def paid(amount, on, **fields):
    return event(on, "payment", amount=amount, **fields)


def table(amounts):
    return {"surrender_values": [{"from": since, "amount": amount} for since, amount in amounts.items()]}


def told(answer, keys):
    """The named values of an answer as one line of text; for several answers, a line each."""
    if isinstance(answer, tuple):
        return [told(one, keys) for one in answer]
    return " ".join(_spelt(attrgetter(key)(answer)) for key in keys.split())


def _spelt(value):
    if isinstance(value, tuple):
        return f"[{' '.join(map(_spelt, value))}]"
    if isinstance(value, dict):
        return _spelt(tuple(f"{key}={_spelt(item)}" for key, item in value.items()))
    return f"{value.normalize():f}" if isinstance(value, Decimal) else "-" if value is None else str(value)


def flagged(answer):
    """The amounts of the steps that are left to staff."""
    return [step.amount for step in answer.steps if step.for_review]
