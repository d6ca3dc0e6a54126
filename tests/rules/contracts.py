"""Small contracts for the engine's tests."""

from datetime import date
from decimal import Decimal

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


def policy_of(base, *events, market=None, law=False, **changes):
    data = base | changes
    record = Record.model_validate(data | {"events": [*base["events"], *events]})
    return Policy(record, CATALOGUE.programme_for(record), market or Market(), law=law)


def event(on, kind, **fields):
    return {"date": on, "kind": kind, **fields}


def series(**tables):
    return {
        name: Series({day(on): Decimal(value) for on, value in values.items()})
        for name, values in tables.items()
    }
