"""For each kind: a contract, what is asked and found, and what must then be true."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal

from django.utils import timezone

from policies.applications.models import Decision, Letter, Stage
from policies.billing.models import PayeeDetails
from policies.care.models import Representative
from policies.changes.kinds.personal import details_of
from policies.rules import engine
from policies.rules.events import AssetSwitch, LockIn
from policies.rules.values import Risk, State
from tests.care.stories import at_the_door, locked_out
from tests.changes.contracts import (
    TWO_PEOPLE,
    VERA,
    ask,
    investing,
    latest,
    lending,
    paying,
    pension,
    policy_of,
)
from tests.claims.stories import COVER, INJURY, claimed, guest, report_death
from tests.support.cast import activate
from tests.support.records import ANNA, BANK, BORIS, with_profits

TODAY, ANNIVERSARY, EVE = date(2025, 4, 28), date(2026, 3, 17), date(2026, 3, 16)
IN_TIME = {"sign_by": "12.05.2025"}
PRICED = {**IN_TIME, "tables_stand": "on"}
LOAN = {"date": "2025-04-25", "kind": "loan", "amount": "100000.00", "rate": "0.1", "until": "2026-04-24"}


@dataclass
class Scenario:
    record: dict
    answers: dict
    # What is true of the contract in the end, and must not be true at the start.
    outcome: Callable
    findings: dict = field(default_factory=dict)
    # An event that arrives between filing and the decision.
    meanwhile: dict | None = None
    # The kinds that the cabinet starts on the way.
    involves: tuple = ()
    # Files it, where the holder's one page of answers will not do. Takes the contract, Anna and the clerk.
    files: Callable | None = None
    needs_two: bool = False
    # The outcome is something that was said, which no reopening unsays.
    is_said: bool = False
    today: str = "2025-04-28"


def terms(contract, day=ANNIVERSARY):
    return policy_of(contract).history(day).record


def state(contract, day):
    return engine.status(policy_of(contract), day).state


def owed_in_2026(contract):
    rows = engine.instalments(policy_of(contract), ANNIVERSARY)
    return [one.amount for one in rows if one.due.year == 2026 and one.state != "not_owed"]


def act_says(*words):
    def outcome(contract):
        acts = Letter.objects.filter(purpose=Letter.Purpose.ACT)
        return any(all(word in " ".join(one.document.html.split()) for word in words) for one in acts)

    return outcome


def paid_out(contract):
    return [(one.kind, one.amount, one.account) for one in contract.payouts.exclude(state="cancelled")]


def priced(record, answers, outcome, **findings):
    return Scenario(record, answers, outcome, {**answers, **PRICED, **findings}, involves=("addendum",))


def decision_says(words):
    standing = Decision.objects.filter(application__state=Stage.COMPLETED)
    return lambda contract: standing.filter(reason__contains=words).exists()


HOSPITAL = {"outcome": "hospital", "event_date": "01.04.2025", "cause": "accident", "days": "15"}
PENSION = {"first": "2025-05-01", "frequency": "monthly", "years": 10}
COMPLAINT = Scenario(
    paying(),
    {"what": "Мне не ответили"},
    act_says("Ответ на жалобу", "Извините"),
    {"answer": "Извините"},
    is_said=True,
)
PRE_COURT = Scenario(
    paying(),
    {"what": "Не доплатили", "demanded": "600", "breached_on": "20.04.2025"},
    lambda one: paid_out(one) == [("other", 600, "")],
    {"answer": "Платим", "granted": "600"},
    needs_two=True,
)
SCENARIOS = {
    "personal-data": Scenario(
        with_profits(),
        {"address": "101000, Москва, ул. Новая, д. 1", "email": "new@example.com"},
        lambda one: (
            details_of(one.holder).get("address") == "101000, Москва, ул. Новая, д. 1"
            and one.holder.email == terms(one).holder.email == "new@example.com"
        ),
    ),
    "data-confirmation": Scenario(
        paying(),
        {"unchanged": "on"},
        lambda one: one.applications.filter(timeline__text__startswith="Данные подтверждены 28").exists(),
        is_said=True,
    ),
    "risk-change": priced(
        paying(),
        {"circumstances": "Занялась альпинизмом", "since": "01.04.2025"},
        lambda one: owed_in_2026(one) == [85000],
        premium="85000",
    ),
    "beneficiaries": Scenario(
        with_profits(insured=BORIS),
        TWO_PEOPLE,
        lambda one: (
            [who.share for who in terms(one).beneficiaries] == [Decimal("0.625"), Decimal("0.375")]
            and not terms(one, TODAY).beneficiaries
        ),
        {"unclaimed": "on"},
        involves=("insured-consent",),
    ),
    "new-insured": Scenario(
        with_profits(),
        {**VERA, "sex": "female"},
        lambda one: policy_of(one).history(date(2025, 4, 29)).insured.name == VERA["name"],
        {"accepted": "on"},
    ),
    "premium": priced(paying(), {"premium": "90 000"}, lambda one: owed_in_2026(one) == [90000]),
    "sum": priced(
        paying(),
        {"sum_death": "700 000"},
        lambda one: (
            (terms(one, EVE).cover[Risk.DEATH], terms(one).cover[Risk.DEATH]) == (500000, 700000)
            and [row.amount for row in terms(one).surrender_values[3:]] == [290000, 410000, 510000]
            and [row.cover[Risk.DEATH] for row in terms(one).paid_up_cover] == [240000, 450000]
        ),
        surrender_values="17.03.2026\t410 000\n17.03.2027; 510000,00",
        paid_up_death="17.03.2026 450000",
    ),
    "frequency": priced(
        paying(), {"frequency": "quarterly"}, lambda one: owed_in_2026(one) == [21000] * 4, premium="21000"
    ),
    "term": priced(paying(), {"ends": "16.03.2030"}, lambda one: terms(one).ends == date(2030, 3, 16)),
    "risks": priced(
        paying(),
        {"sum_injury": "100000", "removed": ["accident_death"]},
        lambda one: set(terms(one).cover) == {Risk.SURVIVAL, Risk.DEATH, Risk.INJURY},
    ),
    "other-terms": priced(
        with_profits(),
        {"wording": "Территория страхования — весь мир"},
        lambda one: (
            one.addenda.filter(state="concluded").exists()
            and "весь мир" in latest(one, "addendum").submissions.get().document.html
        ),
    ),
    "paid-up": priced(
        paying(),
        {"understood": "on"},
        lambda one: (
            (state(one, EVE), state(one, ANNIVERSARY)) == (State.IN_FORCE, State.PAID_UP)
            and {line.amount for line in engine.cover(policy_of(one), ANNIVERSARY)} == {320000}
        ),
    ),
    "holiday": priced(paying(), {"until": "16.03.2027"}, lambda one: owed_in_2026(one) == []),
    "reinstatement": Scenario(
        paying(events=[*paying(paid=3)["events"], {"date": "2025-03-17", "kind": "paid_up"}]),
        {"understood": "on"},
        lambda one: state(one, TODAY) is State.IN_FORCE,
        IN_TIME,
        meanwhile={"kind": "payment", "amount": "80000.00"},
        involves=("addendum",),
    ),
    "no-indexation": Scenario(
        pension({"date": "2025-06-01", "kind": "indexation", "rate": "0.07"}),
        {"understood": "on"},
        lambda one: engine.status(policy_of(one), date(2025, 6, 1)).premium == 60000,
    ),
    "top-up": Scenario(
        investing(),
        {"amount": "200000"},
        lambda one: terms(one, TODAY).cover[Risk.SURVIVAL] == 1690000,
        {**PRICED, "sum_survival": "1690000"},
        meanwhile={"kind": "top_up", "amount": "200000.00"},
        involves=("addendum",),
    ),
    "loan": priced(
        lending(),
        {"amount": "365 000", "until": "28.04.2026"},
        lambda one: (
            engine.loan(policy_of(one), date(2025, 5, 8)).debt == 366200
            and paid_out(one) == [("loan", 365000, BANK["account"])]
        ),
        rate="12",
    ),
    "loan-repayment": Scenario(
        lending(events=[*with_profits()["events"], LOAN]),
        {"amount": "40000"},
        act_says("Поступило: 40 000", "60 082,19"),
        is_said=True,
        meanwhile={"kind": "loan_repayment", "amount": "40000.00"},
    ),
    "premium-return": Scenario(
        with_profits(events=[{"date": "2025-04-18", "kind": "payment", "amount": "1000.00"}]),
        {},
        lambda one: paid_out(one) == [("refund", 1000, BANK["account"])],
        {"unpaid": "on"},
    ),
    "lock-in": Scenario(
        investing(),
        {"understood": "on"},
        lambda one: [event.date for event in policy_of(one).history(TODAY).all(LockIn)] == [TODAY],
    ),
    "switch": priced(
        investing(),
        {"wish": "Золото"},
        lambda one: (
            [(event.asset, event.participation) for event in policy_of(one).history(TODAY).all(AssetSwitch)]
            == [("GOLD", Decimal("0.65"))]
        ),
        asset="GOLD",
        participation="65",
    ),
    "payout-form": Scenario(
        pension(programme="pension-group"),
        {"form": "term", "years": "10", "pace": "quarterly"},
        lambda one: (terms(one).pension.years, terms(one).cover[Risk.PENSION]) == (10, 180000),
        {"amount": "180000"},
    ),
    "duplicate": Scenario(
        with_profits(), {"cause": "Утерян"}, act_says("Дубликат полиса", "WP-1", "1 410 000"), is_said=True
    ),
    "statement": Scenario(
        pension(), {"wanted": "on"}, act_says("Выписка", "Всего внесено: 180 000"), is_said=True
    ),
    "calculation": Scenario(
        paying(), {"on": "01.04.2025"}, act_says("Расчёт выкупной суммы", "290 000"), is_said=True
    ),
    "assignment": Scenario(
        paying(),
        VERA,
        lambda one: (
            (one.holder.name, one.insured.name)
            == (VERA["name"], ANNA["name"])
            == (terms(one).holder.name, terms(one).insured.name)
        ),
        {"identified": "on"},
        needs_two=True,
    ),
    "indexation": Scenario(
        pension({"date": "2025-06-01", "kind": "indexation", "rate": "0.07"}),
        {"wish": "off"},
        lambda one: terms(one).terms.indexation is False and owed_in_2026(one) == [60000],
    ),
    "profit-sharing": priced(pension(), {"wish": "on"}, lambda one: terms(one).terms.profit_sharing is True),
    "exit": Scenario(with_profits(), {}, lambda one: paid_out(one) == [("refund", 1500000, BANK["account"])]),
    "payee-account": Scenario(
        pension(),
        {},
        lambda one: PayeeDetails.objects.filter(person=one.holder, account=BANK["account"]).exists(),
    ),
    "payee-tax": Scenario(
        pension(),
        {"resident": "no", "certificate": "none"},
        lambda one: PayeeDetails.objects.filter(person=one.holder, resident=False).exists(),
    ),
    "claim": Scenario(
        paying(cover=COVER),
        {},
        # 0.1 % of 100,000 a day, from the third.
        lambda one: paid_out(one) == [("benefit", 1300, BANK["account"])],
        HOSPITAL,
        files=lambda contract, anna, clerk: claimed(anna, contract, HOSPITAL),
    ),
    "survival-claim": Scenario(
        with_profits(),
        {"event_date": "2030-04-24"},
        lambda one: paid_out(one) == [("survival", 1500000, BANK["account"])],
        today="2030-04-25",
    ),
    "event-notice": Scenario(paying(cover=COVER), INJURY, decision_says("Сообщение учтено")),
    "proof-of-life": Scenario(
        with_profits(programme="pension", cover={"pension": "120000.00"}, ends="2035-04-30", pension=PENSION),
        {"confirmed": "on"},
        lambda one: not engine.pension_payments(policy_of(one), date(2025, 5, 2), date(2025, 5, 1)).held,
        today="2025-05-02",
    ),
    "takeover": Scenario(
        paying(insured=BORIS, events=[*paying()["events"], {"date": "2025-04-20", "kind": "holder_death"}]),
        {},
        lambda one: one.holder == one.insured and terms(one).holder.name == BORIS["name"],
        files=lambda contract, anna, clerk: ask(
            activate(contract.insured, "boris"), contract, "takeover", confirmed="on"
        ),
    ),
    "death-report": Scenario(
        paying(),
        {},
        decision_says("мы проверили ваше сообщение"),
        files=lambda *_: report_death(guest(VERA), BORIS),
    ),
    "complaint": COMPLAINT,
    "complaint-claims": COMPLAINT,
    "complaint-public": replace(
        COMPLAINT, files=lambda *_: at_the_door("complaint-public", COMPLAINT.answers)[1]
    ),
    "pre-court": PRE_COURT,
    "pre-court-claims": PRE_COURT,
    # Where staff do recognise the holder, see `tests/care/test_locked_out.py`.
    "locked-out": Scenario(
        paying(), {}, decision_says("не смогли подтвердить"), files=lambda *_: locked_out()[1]
    ),
    "representative": Scenario(
        paying(holder={"name": "ООО «Ромашка»", "company": True, "phone": "+79005550199"}, insured=BORIS),
        {},
        lambda one: Representative.objects.filter(company=one.holder, closed_at__gt=timezone.now()).exists(),
        {"number": "НСЖ-1", "until": "30.04.2025"},
        files=lambda *_: at_the_door("representative", {"company": "Ромашка", "position": "Кадры"}, who=VERA)[
            1
        ],
    ),
}
