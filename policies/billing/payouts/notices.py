"""What a payee is told, and when it stops being true."""

from datetime import datetime

from policies.billing.models import Payout
from portal.accounts.selectors import as_recipient
from portal.notices.kinds import NoticeKind, notice_kind
from portal.notices.models import Notice
from portal.notices.services import notice_queue


def _still_paid(notice: Notice, now: datetime) -> bool:
    return Payout.objects.filter(pk=notice.subject_id, state=Payout.State.PAID).exists()


def _still_unsent(notice: Notice, now: datetime) -> bool:
    return Payout.objects.filter(pk=notice.subject_id, state=Payout.State.DUE).exists()


def _still_without_details(notice: Notice, now: datetime) -> bool:
    return Payout.objects.filter(pk=notice.subject_id, state=Payout.State.DUE, account="").exists()


SENT = notice_kind(
    NoticeKind(
        "payout.sent",
        title="Выплата по договору № $contract отправлена",
        body="Мы перечислили $amount на счёт, который оканчивается на $account. Дата платежа — $paid_on.\n$tax",
        sms="$insurer: перечислили $amount по договору $contract на счёт *$account.",
        still_true=_still_paid,
    )
)
DETAILS_NEEDED = notice_kind(
    NoticeKind(
        "payout.details_needed",
        title="Укажите счёт для выплаты по договору № $contract",
        body=(
            "Вам причитается $amount, но у нас нет ваших банковских реквизитов. "
            "Укажите их в кабинете или позвоните нам: $insurer_phone.\n$pause"
        ),
        sms="$insurer: для выплаты по договору $contract нужны ваши реквизиты. Укажите их в кабинете.",
        mandatory=True,
        still_true=_still_without_details,
    )
)
RETURNED = notice_kind(
    NoticeKind(
        "payout.returned",
        title="Банк вернул выплату по договору № $contract",
        body=(
            "Перевод $amount на счёт, который оканчивается на $account, вернулся к нам. Деньги по-прежнему ваши. "
            "Укажите в кабинете новые реквизиты или позвоните нам: $insurer_phone.\n$pause"
        ),
        sms="$insurer: банк вернул выплату по договору $contract. Укажите в кабинете новые реквизиты.",
        mandatory=True,
        still_true=_still_without_details,
    )
)
HELD = notice_kind(
    NoticeKind(
        "payout.held_for_proof",
        title="Пенсия по договору № $contract ждёт подтверждения дожития",
        body=(
            "Чтобы мы перечислили пенсию, подтвердите дожитие. После этого мы выплатим всё, что накопилось. "
            "Как это сделать, расскажем по телефону $insurer_phone."
        ),
        sms="$insurer: пенсия по договору $contract ждёт подтверждения дожития. Вопросы: $insurer_phone.",
        mandatory=True,
        still_true=lambda notice, now: Payout.objects.filter(pk=notice.subject_id).exclude(hold="").exists(),
    )
)
TAX_QUESTION = notice_kind(
    NoticeKind(
        "payout.tax_question",
        title="Налог с выплаты по договору № $contract",
        body=(
            "Налог с выплаты $amount, по предварительному расчёту: $tax. Сообщите в кабинете свой ИНН и "
            "налоговый ли вы резидент России.\n$saving\nЕсли не ответите, выплата всё равно придёт в срок."
        ),
        sms="$insurer: уточните в кабинете сведения для налога с выплаты по договору $contract. $saving",
        still_true=_still_unsent,
    )
)


def payee_notify(kind: NoticeKind, payout: Payout, *, key: object, now: datetime, **values: str) -> None:
    if payout.person:
        notice_queue(
            kind,
            key=str(key),
            to=as_recipient(payout.person),
            subject=payout,
            values={"contract": payout.contract.number, **values},
            link=(payout.link if kind is SENT else "") or payout.get_absolute_url(),
            now=now,
        )
