"""Contracts of any programme, with any events, made from a seed."""

from datetime import date, timedelta
from decimal import Decimal

from policies.rules.engine import Policy
from policies.rules.market import Market, Series
from policies.rules.questions import ClaimFacts
from policies.rules.record import Record
from policies.rules.values import Cause, Outcome
from portal.basics.dates import DAY, add_months, add_years


def random_policy(random, programme):
    starts = date(2019, 1, 1) + timedelta(days=random.randrange(1500))
    years = random.choice([3, 5, 7])
    has_instalments = programme.life.grace is not None and random.random() < 0.7
    frequency = random.choice(["quarterly", "half_yearly", "yearly"]) if has_instalments else "single"
    premium = money(random, 2_000_000)
    anniversaries = [add_years(starts, year) for year in range(years)]
    cover = {risk: money(random) for risk in programme.risks if random.random() < 0.85}
    cover |= {risk: True for risk in cover if risk in ("waiver", "premium_refund")}
    data = {
        "number": "R-1",
        "programme": programme.id,
        "concluded": starts - timedelta(days=random.randrange(10)),
        "starts": starts,
        "ends": add_years(starts, years) - DAY,
        "currency": random.choice(["RUB", "RUB", "USD"]),
        "fixed_rate": random.choice([None, "77.7"]),
        "holder": {"born": date(random.randrange(1955, 2000), 2, 11), "company": random.random() < 0.1},
        "beneficiaries": [{"name": f"Получатель {number}"} for number in range(random.randrange(4))],
        "premium": {"amount": premium, "frequency": frequency, "first_due": starts},
        "cover": cover,
        "paid_up_cover": [{"from": starts, "cover": dict(list(cover.items())[:2])}] * random.randrange(2),
        "surrender_values": [
            {"from": one, "amount": money(random)} for one in anniversaries if random.random() < 0.9
        ],
        "survival_dates": [
            {"date": one, "amount": money(random)} for one in anniversaries[1 : random.randrange(4)]
        ],
        "terms": dict.fromkeys(["loans", "lock_in", "switch", "small_contract"], random.random() < 0.6),
        "payments_known_to": random.choice([None] * 8 + ["none", some_day(random, starts)]),
    }
    if programme.income:
        data["income"] = [_strategy(random, programme, [*anniversaries[1:], data["ends"]], starts)]
    if programme.pensions:
        data |= _pension(random, anniversaries)
    paid = {
        "date": starts - DAY * random.choice([0, 0, 0, 1, 1, 1, 1, -9]),
        "kind": "payment",
        "amount": premium,
    }
    data["events"] = [paid | {"repeat": random.randrange(1, 16) if has_instalments else 1}]
    data["events"] += [_event(random, programme, starts, premium) for _ in range(random.randrange(6))]
    return Policy(Record.model_validate(data), programme, _market(random, starts), law=random.random() < 0.5)


def money(random, most=1_000_000):
    return Decimal(random.randrange(1, most * 100)).scaleb(-2)


def some_day(random, starts):
    return starts + timedelta(days=random.randrange(random.choice([40, 900, 2700])))


def random_claim(random, policy, on):
    outcome, record = random.choice([Outcome.DEATH, Outcome.DEATH, Outcome.SURVIVAL, *Outcome]), policy.record
    scheduled = [record.ends or on, *(one.date for one in record.survival_dates)]
    return ClaimFacts(
        outcome=outcome,
        event_date=random.choice(scheduled)
        if outcome is Outcome.SURVIVAL
        else on - DAY * random.randrange(60),
        cause=random.choice([Cause.ROAD_ACCIDENT, *Cause]),
        documents_complete=on,
        exclusions=random.sample(list(policy.programme.exclusions), random.choice([0, 0, 1])),
        group=random.choice([None, 1, 2, 3]),
        days=random.randrange(150),
        illness=random.randrange(1, 28),
        burn={"area": random.randrange(1, 60), "degree": "IV"},
    )


def _strategy(random, programme, dates, starts):
    formula = random.choice(list(programme.income.formulas)).value
    kinds = {
        "basket": {"weights": ["0.6", "0.4"], "assets": ["A", "B"]},
        "capped": {"floor": "1.05", "cap": "1.3"},
        "average": {"average": True, "dates": dates},
        "periodic": {"dates": dates},
        "instalments": {},
        "growth": {},
    }
    strategy = {"formula": "growth" if formula in kinds else formula, "assets": ["A"], "participation": "0.7"}
    return strategy | {
        "dates": dates[-1:] if formula in (*kinds, "shares", "managed_fund") else dates,
        "fx": random.choice([None, "USD"]),
        "coupon": "0.07",
        "barriers": ["0.9"] * len(dates),
        "redemption_level": "0.8",
        "fund": money(random),
        "returns": {f"{add_months(starts, month):%Y-%m}": "0.01" for month in range(90)},
        "cost_factor": "0.85",
        "units": 1000,
        "par": "1000.00",
        "coupons": ["1000.00"] * len(dates),
        "fund_share": "0.88",
        **kinds.get(formula, {}),
    }


def _pension(random, anniversaries):
    variant = random.choice(
        ["own", "own", "two_lives", "breadwinner_insured", "breadwinner_beneficiary", "disability"]
    )
    pension = {
        "first": anniversaries[2] if variant in ("own", "two_lives") else None,
        "frequency": random.choice(["monthly", "quarterly"]),
        "years": random.choice([None, 2]),
        "guaranteed_years": random.randrange(3),
        "survivor_share": "0.6",
        "variant": variant,
    }
    return {"pension": pension, "membership": {"vested_share": "0.3"}} | random.choice([{}, {"ends": None}])


def _event(random, programme, starts, premium):
    on = some_day(random, starts)
    until, amount = on + DAY * random.randrange(200), money(random, 500_000)
    kinds = {
        "payment": {"amount": premium},
        "withdrawal": {"channel": "office", "requested": random.choice([None, until])},
        "loan": {"amount": amount, "rate": "0.2", "until": until},
        "benefit": {"risk": random.choice(list(programme.risks)), "amount": amount, "event_date": on},
        "death": {"applied": until, "covered": random.random() < 0.8},
        "disability": {"group": random.randrange(1, 4), "until": until},
        "indexation": {"rate": "0.05"},
        "termination": {"ground": "agreement"},
        "asset_switch": {"asset": "B", "participation": "0.5"},
        "corporate_action": {"asset": "A", "factor": "2"},
        "amendment": {"changes": {"premium": {"amount": amount, "frequency": "yearly", "first_due": starts}}},
        **{
            kind: {"until": until}
            for kind in ("arrears_notice", "hospital_stay", "waiver", "premium_deferral")
        },
        **{
            kind: {"amount": amount}
            for kind in ("top_up", "bonus", "reserve", "option_value", "loan_repayment")
        },
        **{kind: {} for kind in ("incident", "lock_in", "issuer_default", "proof_of_life", "proof_request")},
        **{kind: {} for kind in ("paid_up", "reinstatement", "holder_death", "second_insured_death")},
    }
    kind = random.choice(list(kinds))
    return {"date": on, "kind": kind, **kinds[kind]}


def _market(random, starts):
    def quotes(*names):
        days = [add_months(starts, month) - DAY for month in range(0, 90, 6)]
        return {
            name: Series({one: Decimal(random.randrange(700, 1400)) / 1000 for one in days}) for name in names
        }

    if random.random() < 0.2:
        return Market()
    return Market(
        quotes("A", "B"), quotes("A"), quotes("A"), quotes("A"), quotes("USD"), live=random.random() < 0.2
    )
