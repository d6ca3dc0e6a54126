"""Pausing or extending the time to decide: only on the rules' ground, in time, and with a letter."""

from datetime import datetime

from django.db import transaction

from policies.applications.kinds import Matter
from policies.applications.models import Delay, Letter, Stage
from policies.applications.notices import NEEDS_ATTENTION
from policies.applications.services.letters import letter_issue
from policies.applications.services.progress import locked_for, move_to, step_record
from portal.accounts.models import User
from portal.basics.dates import moscow_date
from portal.basics.spelling import format_date
from portal.core.errors import Refusal


@transaction.atomic
def delay_start(*, application_id: int, way: Delay.Way, reason: str, actor: User, now: datetime) -> None:
    application = locked_for(actor, application_id)
    move_to(application, Stage.WAITING if application.state == Stage.WAITING else Stage.IN_REVIEW, now=now)
    matter = Matter.as_filed(application, now)
    ground = matter.kind.delay_grounds(matter).get(way)
    if ground is None:
        raise Refusal("Правила страхования не дают для этого оснований.")
    if application.delays.filter(way=way, until=None).exists():
        raise Refusal(
            "Срок уже приостановлен." if way is Delay.Way.PAUSE else "Срок продлевают только один раз."
        )
    if any(duty.key == "decide" and duty.due_on < matter.today for duty in matter.kind.duties(matter)):
        raise Refusal("Срок уже истёк: приостановить или продлить его нельзя.")
    Delay.objects.create(application=application, way=way, since=matter.today)
    news = "Срок рассмотрения приостановлен" if way is Delay.Way.PAUSE else "Срок рассмотрения продлён"
    new_days = [duty.due_on for duty in matter.kind.duties(matter) if duty.key == "decide"]
    letter_issue(
        matter,
        Letter.Purpose(way.value),
        text=f"{news} {format_date(matter.today)}. {reason}",
        lines=[("Новый срок", format_date(day)) for day in new_days],
        grounds=[ground],
        signers=[actor],
    )
    text = f"{ground.label} ({ground.clause}). {reason}"
    step_record(application, way.value, news, text=text, actor=actor, notice=NEEDS_ATTENTION, now=now)


@transaction.atomic
def pause_end(*, application_id: int, actor: User, now: datetime) -> None:
    application = locked_for(actor, application_id)
    if not application.delays.filter(way=Delay.Way.PAUSE, until=None).update(until=moscow_date(now)):
        raise Refusal("Срок не приостановлен.")
    step_record(application, "pause_ended", "Срок рассмотрения снова идёт", actor=actor, now=now)
