"""A contract of any programme in any state, as of one day."""

import re
from datetime import date
from decimal import Decimal
from html import unescape

from django.utils import timezone

from policies.contracts.editions import catalogue
from policies.market.models import Kind
from policies.market.reading.batch import Batch
from policies.market.series import Span
from policies.market.services import series_update
from portal.basics.dates import DAY, add_months, add_years
from tests.support.journeys import text_of
from tests.support.records import ANNA

TODAY = date(2025, 4, 28)
PREMIUM = "2000000.00"


def programme_named(name):
    return catalogue().editions(name)[-1]


def words_of(response):
    """The page as it is read: no tags, single spaces."""
    assert response.status_code == 200
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", text_of(response))).split()).replace(" .", ".")


def event(day, kind, **fields):
    return {"date": day, "kind": kind, **fields}


def sample(programme, starts, *events, paid=1, yearly=False, **changes):
    """Five years, with every risk and the programme's first formula on the assets ALFA and BETA."""
    first_due, anniversaries = min(starts, TODAY), [add_years(starts, year) for year in range(5)]
    ends = add_years(starts, 5) - DAY
    record = {
        "number": "S-1",
        "programme": programme.id,
        "concluded": first_due,
        "starts": starts,
        "ends": ends,
        "holder": ANNA,
        "premium": {"amount": PREMIUM, "frequency": "yearly" if yearly else "single", "first_due": first_due},
        "cover": {risk: risk in ("waiver", "premium_refund") or PREMIUM for risk in programme.risks},
        "surrender_values": [
            {"from": day, "amount": f"{1_400_000 + 100_000 * year}.00"}
            for year, day in enumerate(anniversaries)
        ],
        "events": [*([event(first_due, "payment", amount=PREMIUM, repeat=paid)] if paid else []), *events],
    }
    if programme.income:
        formula = next(iter(programme.income.formulas))
        is_coupon = "coupon" in formula or "autocall" in formula
        record["income"] = [
            {
                "formula": formula.value if is_coupon else "growth",
                "assets": ["ALFA", "BETA"] if is_coupon else ["ALFA"],
                "dates": [*anniversaries[1:], ends] if is_coupon or formula == "periodic" else [],
                "participation": "1",
                "coupon": "0.1",
                "barriers": ["0.9"],
                "redemption_level": "0.8",
            }
        ]
    if programme.pensions:
        record["pension"] = {"first": anniversaries[4], "frequency": "monthly"}
    return record | changes


def samples_by_state(programme):
    """Every state that the programme's rules allow."""
    running, life = add_months(TODAY, -26), programme.life
    records = {
        "awaiting_payment": sample(programme, TODAY, paid=0),
        "never_in_force": sample(programme, running, paid=0),
        "awaiting_start": sample(programme, TODAY + 5 * DAY),
        "in_force": sample(programme, running),
        "cancelled": sample(programme, running, event(running + DAY, "withdrawal", channel="office")),
        "surrendered": sample(
            programme, add_years(TODAY, -3), event(add_months(TODAY, -6), "withdrawal", channel="office")
        ),
        "matured": sample(programme, add_months(TODAY, -62)),
        "ended": sample(programme, running, event(add_months(TODAY, -1), "death")),
        "unknown": sample(programme, running, paid=0, payments_known_to="none"),
    }
    if life.grace:
        late = add_months(TODAY, -16)
        notice = event(add_months(TODAY, -2), "arrears_notice", until=add_months(TODAY, -1))
        records["in_grace"] = sample(
            programme, add_years(TODAY, -1) - 5 * DAY, yearly=True, terms={"grace_days": 30}
        )
        records["lapsed"] = sample(programme, late, notice, yearly=True)
        if not life.lapse.automatic:
            records["overdue"] = sample(programme, late, yearly=True)
    if life.paid_up:
        starts = add_months(TODAY, -40)
        reduced = [{"from": starts, "cover": dict.fromkeys(programme.risks, "900000.00")}]
        records["paid_up"] = sample(programme, starts, paid=3, yearly=True, paid_up_cover=reduced)
    if programme.pensions:
        records["paying_pension"] = sample(programme, add_months(TODAY, -51))
    return {state: record | {"number": state} for state, record in records.items()}


def quote(name, values, kind="prices"):
    known = {day: Decimal(value) for day, value in values.items()}
    batch = Batch(Kind(kind), name, known, [Span(min(known), max(known))])
    series_update([batch], source="test", actor=None, now=timezone.now())


def load_market():
    days = [add_months(TODAY, -month) for month in range(70)]
    for name, kind in (("ALFA", "prices"), ("BETA", "prices"), ("USD", "rates")):
        quote(name, {day: str(60 + turn + len(name) % 2 * (turn % 3)) for turn, day in enumerate(days)}, kind)
