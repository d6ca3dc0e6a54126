"""What a decision recorded, and whether anything has come to rest on it since."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from django.db.models import Q

from policies.applications.kinds import Matter
from policies.applications.models import Decision, Stage
from policies.applications.selectors import approvals_after, rests_on_it
from policies.billing.models import PaymentOrder
from policies.billing.payouts import PayoutKind, payouts_of
from policies.contracts.importing.people import ROLES
from policies.contracts.models import CABINET, ContractEvent, Party
from policies.contracts.selectors import live_events
from portal.basics.dates import moscow_date
from portal.basics.spelling import format_short_date


def recorded_by(decision: Decision) -> list[ContractEvent]:
    """The events in force and the reversals that it wrote, at its own moment and under its application's name."""
    application = decision.application
    if not (decision.approved and application.contract_id):
        return []
    # A new name reaches all the applicant's contracts.
    theirs = Party.objects.filter(person=application.applicant_id or 0).values_list("contract", flat=True)
    # A loan is recorded anew if its money goes later.
    its_own = Q(recorded_at=decision.decided_at, recorded_by=decision.decided_by) | Q(kind="loan")
    rows = ContractEvent.objects.filter(
        its_own,
        contract__in={application.contract_id, *theirs},
        source=CABINET,
        note=str(application),
        reversal=None,
    )
    # These come from filing, and stay for as long as the application does.
    return list(rows.exclude(kind__in=["withdrawal", "incident"]).select_related("reverses").order_by("pk"))


def amended_keys(rows: Iterable[ContractEvent]) -> set[str]:
    return {key for row in rows if row.kind == "amendment" for key in row.data["changes"]}


def _moves_figures(rows: Sequence[ContractEvent]) -> bool:
    return any(row.kind != "amendment" for row in rows) or bool(amended_keys(rows) - ROLES.keys())


def why_irreversible(decision: Decision, now: datetime) -> str:
    """A phrase that names the cause; empty if the decision can be taken back."""
    return next(filter(None, _obstacles(decision, Matter.as_filed(decision.application, now))), "")


def _obstacles(decision: Decision, matter: Matter) -> Iterator[str]:
    application = decision.application
    for payout in (one for one in payouts_of(application) if not one.is_unsent):
        yield (
            f"{payout} уже в состоянии «{payout.get_state_display()}». "
            "Поручение, которое банк ещё не исполнил, финансовый отдел может отозвать"
        )
    yield matter.kind.reopening_obstacle(matter, decision)
    if application.contract and application.slot:
        in_its_place = Q(closed_at=None) | Q(state=Stage.COMPLETED, pk__gt=application.pk)
        rivals = application.contract.applications.filter(in_its_place, slot=application.slot)
        if rival := rivals.exclude(pk=application.pk).first():
            yield f"о том же есть другое заявление или его черновик — {rival}"
    if rows := recorded_by(decision):
        yield from _later_amendments(rows)
        yield from _later_decisions(decision, rows)
        yield from _money_sent(decision, rows)


def _later_amendments(rows: Sequence[ContractEvent]) -> Iterator[str]:
    """An amendment restates a whole term, and so carries on what an earlier one put there."""
    for row in (one for one in rows if one.kind == "amendment"):
        later = live_events().filter(contract=row.contract_id, kind="amendment", pk__gt=rows[-1].pk)
        for one in later.order_by("-pk"):
            if amended_keys([one]) & amended_keys([row]):
                yield rests_on_it(one.note or f"изменение условий с {format_short_date(one.date)}")


def _later_decisions(decision: Decision, rows: Sequence[ContractEvent]) -> Iterator[str]:
    """A payout rests on both figures and people; other changes of figures rest only on figures."""
    for later in approvals_after(decision):
        pays = payouts_of(later.application).exclude(kind=PayoutKind.OTHER.value).exists()
        if pays or (_moves_figures(rows) and _moves_figures(recorded_by(later))):
            yield rests_on_it(later.application)


def _money_sent(decision: Decision, rows: Sequence[ContractEvent]) -> Iterator[str]:
    """A pension or a coupon may have been released, resized or readdressed by these events."""
    contract_id = decision.application.contract_id
    sent = PaymentOrder.objects.filter(
        payout__contract=contract_id,
        date__gte=moscow_date(decision.decided_at),
        state__in=[PaymentOrder.State.SENT, PaymentOrder.State.EXECUTED],
    ).exclude(payout__schedule_item="")
    if not _moves_figures(rows):
        named = Party.objects.filter(
            contract=contract_id, role__in=[ROLES[key] for key in amended_keys(rows)]
        )
        sent = sent.filter(payout__person__in=named.values("person"))
    if order := sent.first():
        yield f"после решения по договору уже ушли деньги — {order}"
