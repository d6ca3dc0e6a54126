"""A status must grow with a contract's history no faster than in step: 360 payments against 36."""

from datetime import date, timedelta

from policies.rules import engine
from policies.rules.catalogue import Catalogue
from policies.rules.record import Record
from tests.benchmarks.harness import best_seconds, conclude

TODAY = date(2026, 3, 1)


def status_after(*, years):
    starts = date(TODAY.year - years, 3, 10)
    record = Record.model_validate(
        {
            "number": f"BENCH-{years}",
            "programme": "endowment-2",
            "concluded": starts,
            "starts": starts,
            "ends": starts.replace(year=TODAY.year + 2) - timedelta(days=1),
            "premium": {"amount": "5000.00", "frequency": "monthly", "first_due": starts},
            "cover": {"survival": "2000000.00", "death": "2000000.00"},
            "events": [{"date": starts, "kind": "payment", "amount": "5000.00", "repeat": years * 12}],
        }
    )
    programme = Catalogue().programme_for(record)

    def ask():
        # A new Policy each time: one remembers its answers.
        return engine.status(engine.Policy(record, programme), TODAY)

    answer = ask()
    assert len(record.events) == years * 12
    assert (answer.state, answer.arrears, answer.policy_year) == ("in_force", 0, years), answer
    return ask


if __name__ == "__main__":
    ours, baseline = best_seconds(status_after(years=30), status_after(years=3))
    conclude("engine", ours=ours * 1000, baseline=baseline * 1000, unit="ms", at_most=12)
