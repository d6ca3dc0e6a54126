"""Applications that the cabinet starts for someone to sign: an addendum, or the insured's consent."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any

from django.urls import reverse

from policies.applications.kinds import kind_named
from policies.applications.models import Application, Stage
from policies.applications.notices import NEEDS_ATTENTION
from policies.applications.services.drafting import application_freeze, application_start, draft_drop
from policies.applications.services.progress import move_to, step_record
from policies.contracts.models import Contract
from portal.accounts.models import Person, User
from portal.accounts.selectors import as_recipient
from portal.notices.kinds import NoticeKind
from portal.notices.services import notice_queue


def invitation_send(
    kind_name: str,
    answers: Mapping[str, Any],
    notice: NoticeKind,
    *,
    contract: Contract,
    signer: Person,
    now: datetime,
    **values: str,
) -> None:
    kind = kind_named(kind_name)
    application = application_start(kind, contract=contract, applicant=signer, answers=answers, now=now)
    application_freeze(application_id=application.pk, now=now)
    notice_queue(
        notice,
        key=str(application.pk),
        to=as_recipient(signer),
        subject=application,
        values={"contract": contract.number, **values},
        link=reverse("applications:sign", args=[application.public_id]),
        now=now,
    )


def invitation_close(application: Application, news: str, *, actor: User | None, now: datetime) -> None:
    """The caller holds the contract's lock."""
    move_to(application, Stage.EXPIRED if application.is_unfiled else Stage.WITHDRAWN, now=now)
    draft_drop(application, now=now)
    step_record(application, "expired", news, actor=actor, notice=NEEDS_ATTENTION, now=now)
