"""What claimants and payees are told. No text here names an event, let alone a diagnosis."""

from datetime import date, datetime

from claims.proof import proof_window
from claims.survival import unclaimed_payments
from policies.contracts.models import Contract
from policies.contracts.selectors import holding_of
from portal.accounts.models import Person
from portal.accounts.selectors import as_recipient
from portal.basics.dates import moscow_date
from portal.notices.kinds import NoticeKind, notice_kind
from portal.notices.models import Notice
from portal.notices.services import notice_queue


def _still_unclaimed(notice: Notice, now: datetime) -> bool:
    payments = unclaimed_payments(holding_of(notice.subject_id).policy, moscow_date(now))
    return any(str(payment.date) == notice.facts["day"] for payment in payments)


def _proof_still_needed(notice: Notice, now: datetime) -> bool:
    window = proof_window(holding_of(notice.subject_id).policy, moscow_date(now))
    return window is not None and str(window.opens) == notice.facts["day"]


INVITATION = notice_kind(
    NoticeKind(
        "claim.invitation",
        title="Выплата по договору № $contract ждёт вашего заявления",
        body=(
            "Дата выплаты по дожитию — $day. Заявление уже заполнено в личном кабинете: проверьте его и подайте.\n"
            "Документ о дожитии, если он нужен, заверяйте не раньше $day."
        ),
        sms="$insurer: $day — дата выплаты по договору $contract. Подайте заявление; документы заверяйте не раньше.",
        still_true=_still_unclaimed,
    )
)
PROOF_REMINDER = notice_kind(
    NoticeKind(
        "claim.proof_of_life",
        title="Подтвердите дожитие, чтобы получать пенсию по договору № $contract",
        body="Без подтверждения мы задержим выплату от $needed_by и следующие. Подайте его не раньше $opens.",
        sms="$insurer: для пенсии по договору $contract подтвердите дожитие, не раньше $opens.",
        still_true=_proof_still_needed,
    )
)
IDENTIFIED = notice_kind(
    NoticeKind(
        "claim.claimant_identified",
        title="Вы можете подать заявление о выплате",
        body="Мы проверили ваше обращение. Откройте его и подайте заявление о выплате по договору № $contract.",
        sms="$insurer: мы проверили ваше обращение. Вернитесь к нему на сайте и подайте заявление о выплате.",
        mandatory=True,
    )
)
TAKEOVER_OFFER = notice_kind(
    NoticeKind(
        "claim.takeover_offer",
        title="Вы можете продолжить договор № $contract",
        body=(
            "Нам сообщили о смерти страхователя. Вы можете принять его права и обязанности$until. "
            "Если этого никто не сделает, договор прекратится ($clause).\n"
            "Заявление есть в личном кабинете; его подключают по номеру договора и вашей дате рождения."
        ),
        sms="$insurer: вы можете стать страхователем по договору $contract$until. Позвоните нам: $insurer_phone.",
        mandatory=True,
    )
)


def payee_notify(
    kind: NoticeKind, contract: Contract, person: Person, *, on: date, link: str, now: datetime, **values: str
) -> None:
    """Once per kind, contract, person and day."""
    if not person.reported_dead_on:
        notice_queue(
            kind,
            key=f"{contract.pk}:{on}",
            to=as_recipient(person),
            subject=contract,
            values={"contract": contract.number, **values},
            link=link,
            facts={"day": str(on)},
            now=now,
        )
