"""Contracts on which staff have something to record. Today, in these tests, is 28 April 2025."""

from tests.support.records import ANNA, BORIS, endowment, with_profits


def lending(**changes):
    return with_profits(
        **{
            "concluded": "2023-04-17",
            "starts": "2023-04-25",
            "ends": "2028-04-24",
            "premium": {"amount": "1500000.00", "frequency": "single", "first_due": "2023-04-22"},
            "surrender_values": [{"from": "2023-04-25", "amount": "1000000.00"}],
            "terms": {"loans": True},
            "events": [{"date": "2023-04-18", "kind": "payment", "amount": "1500000.00"}],
            **changes,
        }
    )


def growing(**changes):
    strategy = {"formula": "growth", "assets": ["A"], "participation": "0.5", "fx": "RUB"}
    terms = {"lock_in": True, "switch": True}
    return lending(**{"programme": "unified-investment", "income": [strategy], "terms": terms, **changes})


def pension(**changes):
    return endowment(
        **{
            "paid": 4,
            "programme": "pension",
            "ends": None,
            "insured": BORIS,
            "second_insured": ANNA,
            "premium": {
                "amount": "80000.00",
                "frequency": "yearly",
                "first_due": "2022-03-17",
                "last_due": "2030-03-17",
            },
            "cover": {"pension": "120000.00", "death": "500000.00", "waiver": True},
            "pension": {"first": "2031-03-17", "frequency": "monthly"},
            **changes,
        }
    )
