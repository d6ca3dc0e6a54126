"""sms.ru."""

from typing import Any

from django.conf import settings

from portal.notices.clients.calls import Cause, Service
from portal.notices.gateways import GatewayError, Report

_ACCEPTED = (100, 101, 102, 103)
_SERVICE = Service(
    "sms.ru",
    # Faults of our account are temporary: the message goes once staff have mended them.
    causes={
        **dict.fromkeys((200, 300, 301, 302), Cause("ключ или учётная запись не приняты", pause_minutes=10)),
        201: Cause("на счёте нет денег", pause_minutes=10),
        **dict.fromkeys((204, 221), Cause("имя отправителя не согласовано", pause_minutes=10)),
        202: Cause("неверный номер", permanent=True),
        **dict.fromkeys((150, 207), Cause("на этот номер нельзя доставить", permanent=True)),
        **dict.fromkeys((209, 215), Cause("номер в стоп-листе", permanent=True)),
        **dict.fromkeys((214, 550), Cause("отправка в эту страну закрыта", permanent=True)),
        203: Cause("пустой текст", permanent=True),
        205: Cause("текст длиннее 8 СМС", permanent=True),
        212: Cause("неверная кодировка", permanent=True),
        **dict.fromkeys((216, 217), Cause("текст запрещён", permanent=True)),
        **dict.fromkeys((206, 230, 232), Cause("исчерпан дневной лимит", pause_minutes=60)),
        **dict.fromkeys((231, 233), Cause("слишком частые сообщения на этот номер", pause_minutes=2)),
        **dict.fromkeys((220, 500), Cause("сервис временно недоступен")),
    },
    states={
        -1: (None, "шлюз не нашёл сообщение"),
        100: (None, "ждёт отправки"),
        101: (None, "передаётся оператору"),
        102: (None, "в пути"),
        103: (True, "доставлено"),
        104: (False, "срок доставки истёк"),
        105: (False, "удалено оператором"),
        106: (False, "сбой в телефоне"),
        107: (False, "не доставлено по неизвестной причине"),
        108: (False, "отклонено"),
        110: (True, "прочитано"),
        150: (False, "нет маршрута на этот номер"),
    },
)


class SmsRu:
    name = _SERVICE.name

    def missing_settings(self) -> str:
        return "" if settings.SMSRU_API_KEY else "CABINET_SMSRU_API_KEY"

    def send(self, *, phone: str, text: str) -> str:
        message = self._call("send", {"to": phone.lstrip("+"), "msg": text, "from": settings.SMSRU_SENDER})
        # The request may be "OK" while its one message is refused, and even has an id.
        if message.get("status") != "OK" or _SERVICE.number(message.get("status_code")) not in _ACCEPTED:
            raise _SERVICE.error(message.get("status_code"))
        return _SERVICE.message_id(message.get("sms_id"))

    def report(self, *, phone: str, message_id: str) -> Report:
        return _SERVICE.report(self._call("status", {"sms_id": message_id}).get("status_code"))

    def _call(self, method: str, fields: dict[str, str]) -> dict[str, Any]:
        """The reply's part about the one message that we asked about."""
        if self.missing_settings():
            raise GatewayError(f"{self.name}: не задан ключ")
        fields = {**fields, "api_id": settings.SMSRU_API_KEY, "json": "1"}
        reply = _SERVICE.post(f"{settings.SMSRU_URL}/sms/{method}", fields)
        if reply.get("status") != "OK":
            raise _SERVICE.error(reply.get("status_code"))
        messages = list(_SERVICE.part(reply.get("sms")).values())
        return _SERVICE.part(messages[0] if len(messages) == 1 else None)
