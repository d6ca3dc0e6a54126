from datetime import datetime, time, timedelta
from typing import Any

from django import forms
from django.utils.html import format_html

from portal.basics.dates import MOSCOW
from portal.core.admin_lists import ListForm
from portal.core.admin_pages import ActionForm
from portal.core.forms import DayField, Form, LineField, OneOfField, SeveralOfField
from portal.feed.models import Endpoint, Message
from portal.feed.types import all_change_types
from portal.feed.webhooks import services


class _EndpointFields(Form):
    name = LineField(label="Название", max_length=100)
    url = LineField(label="Адрес", max_length=500, help_text="Начинается с https://")
    types = SeveralOfField(
        label="О чём сообщать",
        required=False,
        help_text="Ничего не отмечайте, чтобы сообщать обо всём.",
        choices=lambda: [
            (one.name, format_html("{} <code>{}</code>", one.label, one.name)) for one in all_change_types()
        ],
    )


class AddForm(_EndpointFields, ListForm):
    def perform(self, *, actor: Any, now: datetime) -> str:
        endpoint = services.endpoint_set(endpoint_id=None, **self.cleaned_data, actor=actor, now=now)
        return f"{endpoint} добавлен. Откройте его, выдайте секрет и включите отправку."


class EditForm(_EndpointFields, ActionForm[Endpoint]):
    def __init__(self, *args: Any, row: Endpoint) -> None:
        super().__init__(*args, row=row, initial={"name": row.name, "url": row.url, "types": row.types})

    def perform(self, *, actor: Any, now: datetime) -> None:
        services.endpoint_set(endpoint_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class SecretForm(ActionForm[Endpoint]):
    hours = OneOfField(
        label="Сколько ещё подписывать и прежним секретом",
        choices=[("24", "Сутки"), ("168", "Неделю"), ("0", "Нисколько: он стал известен посторонним")],
    )

    def __init__(self, *args: Any, row: Endpoint) -> None:
        super().__init__(*args, row=row)
        if not row.secret:
            del self.fields["hours"]

    def perform(self, *, actor: Any, now: datetime) -> None:
        overlap = timedelta(hours=int(self.cleaned_data.get("hours", 0)))
        secret = services.endpoint_secret_issue(
            endpoint_id=self.row.pk, overlap=overlap, actor=actor, now=now
        )
        self.shown_once = f"Секрет для проверки подписи: {secret}"


class SwitchForm(ActionForm[Endpoint]):
    def __init__(self, *args: Any, row: Endpoint, on: bool) -> None:
        super().__init__(*args, row=row)
        self.on = on

    def perform(self, *, actor: Any, now: datetime) -> None:
        services.endpoint_switch(endpoint_id=self.row.pk, on=self.on, actor=actor, now=now)


class ReplaySinceForm(ActionForm[Endpoint]):
    day = DayField(
        label="С какого дня", help_text="Повторим всё, даже доставленное, с прежними идентификаторами."
    )
    moment = forms.TimeField(
        label="С какого времени, по Москве",
        required=False,
        widget=forms.TextInput({"placeholder": "00:00", "class": "short"}),
        error_messages={"invalid": "Введите часы и минуты. Пример: 14:30"},
    )

    def perform(self, *, actor: Any, now: datetime) -> None:
        since = datetime.combine(self.cleaned_data["day"], self.cleaned_data["moment"] or time(), MOSCOW)
        services.endpoint_replay_since(endpoint_id=self.row.pk, since=since, actor=actor, now=now)


class ReplayUndeliveredForm(ActionForm[Endpoint]):
    def perform(self, *, actor: Any, now: datetime) -> None:
        services.endpoint_replay_undelivered(endpoint_id=self.row.pk, actor=actor, now=now)


class ReplayOneForm(ActionForm[Message]):
    def perform(self, *, actor: Any, now: datetime) -> None:
        services.message_replay(message=self.row, actor=actor, now=now)
