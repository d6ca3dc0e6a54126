"""Turning a cancellation from the public door into the contract's one exit, as of its first time."""

from datetime import date, datetime

from django.db import transaction

from policies.applications.exits.kind import Exit
from policies.applications.exits.quotes import way_out
from policies.applications.kinds import Matter, kind_named
from policies.applications.models import Application, Stage, Submission
from policies.applications.notices import NEEDS_ATTENTION, RECEIPT
from policies.applications.services.drafting import application_blank, draft_drop
from policies.applications.services.progress import application_lock, locked_for, move_to, step_record
from policies.billing.bank_details import BankDetails
from policies.care.kinds.locked_out import LockedOutCancellation
from policies.care.models import Identification
from policies.contracts.models import Contract
from policies.contracts.selectors import holding_of
from policies.contracts.services import contract_lock
from policies.rules import engine
from policies.rules.answers import ExitKind
from policies.rules.values import Channel
from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.basics.spelling import format_date, format_moment
from portal.core.errors import Refusal
from portal.deadlines.services import task_raise


def awaits_identification(request: Application) -> bool:
    """Even after an answer: the contract may be loaded later, and the first time still counts."""
    return (
        request.kind == LockedOutCancellation.name
        and request.filed_at is not None
        and request.state != Stage.WITHDRAWN
        and not Identification.objects.filter(request=request).exists()
    )


@transaction.atomic
def holder_identify(*, application_id: int, contract_id: int, how: str, actor: User, now: datetime) -> None:
    contract = contract_lock(contract_id)
    request = locked_for(actor, application_id)
    if not (awaits_identification(request) and request.filed_at and request.applicant):
        raise Refusal("Это заявление уже сопоставлено с договором или отозвано.")
    holder, day = contract.holder, moscow_date(request.filed_at)
    if holder is None or holder.company:
        raise Refusal("Страхователь по этому договору — не физическое лицо", field="number")
    if holder.born and holder.born != request.applicant.born:
        raise Refusal("У страхователя по этому договору другая дата рождения", field="number")
    if day < date.fromisoformat(contract.terms["concluded"]):
        raise Refusal("Этот договор заключён позже, чем подано заявление", field="number")
    exits = contract.applications.filter(kind=Exit.name)
    earlier = exits.exclude(state__in=[Stage.REFUSED, Stage.WITHDRAWN, Stage.EXPIRED]).order_by("pk").last()
    outcome, leaving = _why_it_does_not_count(contract, earlier, day), None
    if not outcome:
        leaving = _exit_file(request, contract, earlier, filed_at=request.filed_at, actor=actor, now=now)
        outcome = f"Отказ от договора № {contract.number} учтён с {format_date(day)}."
    Identification.objects.create(
        request=request,
        contract=contract,
        exit=leaving,
        outcome=outcome,
        how=how,
        identified_by=actor,
        identified_at=now,
    )
    if request.is_undecided:
        move_to(request, Stage.APPROVED if leaving else Stage.REFUSED, now=now)
        if leaving:
            move_to(request, Stage.COMPLETED, now=now)
        draft_drop(request, now=now)
    news = "Отказ от договора принят" if leaving else "Договор по этому заявлению не прекращён"
    step_record(
        request, "identified", news, text=outcome, actor=actor, notice=NEEDS_ATTENTION, how=how, now=now
    )


def _why_it_does_not_count(contract: Contract, earlier: Application | None, day: date) -> str:
    holding = holding_of(contract.pk)
    policy = holding.policy_without(f"exit:{earlier.public_id}") if earlier else holding.policy
    way = way_out(policy, day)
    if way.quote.kind is not ExitKind.COOLING_OFF:
        return (
            f"На {format_date(day)} период охлаждения по договору № {contract.number} не действовал. "
            "Если вы хотите расторгнуть договор, позвоните нам: выплата может быть меньше взносов."
        )
    if not way.filing.online:
        ends = engine.status(policy, day).cooling_off_ends
        last_day = f" Последний день для отправки — {format_date(ends)}." if ends else ""
        return (
            f"{way.filing.reason} Основание: {way.filing.clause}. Мы учтём бланк по дате отправки.{last_day}"
        )
    return ""


def _exit_file(
    request: Application,
    contract: Contract,
    earlier: Application | None,
    *,
    filed_at: datetime,
    actor: User,
    now: datetime,
) -> Application:
    kind, day = kind_named(Exit.name), moscow_date(filed_at)
    if earlier:
        leaving = application_lock(earlier.pk)
    else:
        leaving = application_blank(kind, contract=contract, applicant=contract.holder, now=now)
        leaving.slot = kind.slot(Matter(leaving, {}, now))
        leaving.save()
    bank = vars(BankDetails.among(request.answers))
    Submission.objects.create(
        application=leaving,
        channel=Channel.ONLINE,
        sent_on=day,
        received_on=day,
        answers=bank,
        recorded_at=now,
        recorded_by=actor,
    )
    if leaving.is_unfiled:
        draft_drop(leaving, now=now)
        move_to(leaving, Stage.FILED, now=now)
        leaving.number = f"{moscow_date(now).year}-{leaving.pk:06d}"
        leaving.filed_at, leaving.papers_complete_on = filed_at, day
    if leaving.is_undecided:
        # An account that the holder has given already is better proven than one from the public door.
        if not leaving.answers.get("account"):
            leaving.answers = {**leaving.answers, **bank}
        refile(leaving, actor=actor, now=now)
        leaving.title = kind.statement(Matter.as_filed(leaving, now)).title
    elif leaving.received_on and day < leaving.received_on:
        task_raise(
            key=f"earlier-request:{request.pk}",
            subject=leaving,
            title=f"После решения нашёлся более ранний отказ: {leaving}",
            details=f"{request}. Проверьте, не положено ли заявителю больше, и пересмотрите решение.",
            role=kind.role,
            now=now,
        )
    news, text = "Учтён отказ, поданный без входа в кабинет", f"{request}, {format_moment(filed_at)}."
    step_record(leaving, "request_joined", news, text=text, actor=actor, notice=RECEIPT, now=now)
    return leaving


def refile(application: Application, *, actor: User, now: datetime) -> None:
    """Count a locked application from the best of its submissions, and give it the effect of filing."""
    matter = Matter.as_filed(application, now)
    counts = matter.kind.submission_that_counts(matter, list(application.submissions.order_by("pk")))
    application.channel, application.sent_on = counts.channel, counts.sent_on
    application.received_on = counts.received_on
    application.save()
    matter.kind.on_filed(Matter.as_filed(application, now), actor=actor)
