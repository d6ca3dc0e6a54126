"""smsc.ru."""

from typing import Any

from django.conf import settings

from portal.notices.clients.calls import Cause, Service
from portal.notices.gateways import GatewayError, Report

_SERVICE = Service(
    "smsc.ru",
    # Faults of our account are temporary: the message goes once staff have mended them.
    causes={
        1: Cause("ошибка в параметрах", permanent=True),
        2: Cause("логин, пароль или ключ не подошли", pause_minutes=10),
        3: Cause("на счёте нет денег", pause_minutes=10),
        4: Cause("наш IP-адрес временно заблокирован", pause_minutes=15),
        5: Cause("неверная дата", permanent=True),
        6: Cause("текст или имя отправителя запрещены", permanent=True),
        7: Cause("неверный номер", permanent=True),
        8: Cause("на этот номер нельзя доставить", permanent=True),
        9: Cause("повторный или слишком частый запрос", pause_minutes=2),
    },
    states={
        -3: (None, "шлюз не нашёл сообщение"),
        -2: (None, "отправка приостановлена"),
        -1: (None, "ждёт отправки"),
        0: (None, "передано оператору"),
        1: (True, "доставлено"),
        2: (True, "прочитано"),
        3: (False, "срок доставки истёк"),
        4: (True, "получатель открыл ссылку"),
        20: (False, "доставить невозможно"),
        22: (False, "неверный номер"),
        23: (False, "отправка запрещена"),
        24: (False, "на счёте нет денег"),
        25: (False, "номер недоступен"),
    },
)


class Smsc:
    name = _SERVICE.name

    def missing_settings(self) -> str:
        complete = settings.SMSC_API_KEY or (settings.SMSC_LOGIN and settings.SMSC_PASSWORD)
        return "" if complete else "CABINET_SMSC_API_KEY, or CABINET_SMSC_LOGIN and CABINET_SMSC_PASSWORD"

    def send(self, *, phone: str, text: str) -> str:
        reply = self._call("send", phones=phone, mes=text, sender=settings.SMSC_SENDER)
        # A refusal may carry an id too.
        if "error" in reply or "error_code" in reply:
            raise _SERVICE.error(reply.get("error_code"))
        return _SERVICE.message_id(reply.get("id"))

    def report(self, *, phone: str, message_id: str) -> Report:
        reply = self._call("status", phone=phone, id=message_id)
        if "error_code" in reply:
            # Not `causes`: those are the codes of sending.
            raise GatewayError(
                f"{self.name}: состояние не выдано (код {_SERVICE.number(reply['error_code'])})"
            )
        return _SERVICE.report(reply.get("status"))

    def _call(self, method: str, **fields: str) -> dict[str, Any]:
        if self.missing_settings():
            raise GatewayError(f"{self.name}: не заданы ключ или логин с паролем")
        credentials = (
            {"apikey": settings.SMSC_API_KEY}
            if settings.SMSC_API_KEY
            else {"login": settings.SMSC_LOGIN, "psw": settings.SMSC_PASSWORD}
        )
        # Without `charset` the service reads the text as cp1251.
        fields |= {**credentials, "fmt": "3", "charset": "utf-8"}
        return _SERVICE.post(f"{settings.SMSC_URL}/sys/{method}.php", fields)
