from datetime import datetime

from policies.applications.models import Application
from portal.notices.kinds import NoticeKind, notice_kind
from portal.notices.models import Notice


def _still_unsigned(notice: Notice, now: datetime) -> bool:
    return Application.objects.filter(pk=notice.subject_id, filed_at=None, closed_at=None).exists()


ADDENDUM_ISSUED = notice_kind(
    NoticeKind(
        "change.addendum_issued",
        title="$title к договору № $contract ждёт вашей подписи",
        body="Прочитайте и подпишите документ по $sign_by. Без подписи условия договора останутся прежними.",
        sms="$insurer: новые условия договора $contract ждут вашей подписи в кабинете по $sign_by.",
        mandatory=True,
        still_true=_still_unsigned,
    )
)
CONSENT_WANTED = notice_kind(
    NoticeKind(
        "change.consent_wanted",
        title="Нужно ваше согласие по договору № $contract",
        body=(
            "Страхователь просит изменить договор, по которому вы застрахованы. Без вашего согласия это невозможно.\n"
            "Прочитайте его просьбу в своём личном кабинете. Подключить кабинет можно по номеру договора."
        ),
        sms="$insurer: для изменения договора $contract нужно ваше согласие. Подробности в вашем кабинете.",
        mandatory=True,
        still_true=_still_unsigned,
    )
)
CONFIRM_DATA = notice_kind(
    NoticeKind(
        "change.confirm_data",
        title="Подтвердите свои данные по договору № $contract",
        body=(
            "Раз в год нужно подтвердить, что ваши данные не изменились ($clause). Сделайте это по $due_on.\n"
            "На странице договора выберите «Изменить договор или получить документ»."
        ),
        sms="$insurer: подтвердите в кабинете свои данные по договору $contract по $due_on.",
    )
)
