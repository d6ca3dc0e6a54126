from datetime import datetime

from django.contrib import admin
from django.db.models import Q
from django.utils.html import format_html

from policies.api.models import Key, Scope
from policies.api.services import key_create, key_revoke
from portal.accounts.models import User
from portal.audit.wording import CODES
from portal.core.admin_lists import ListAction, ListAdmin, ListForm
from portal.core.admin_pages import Action, ActionForm, OpenFilter
from portal.core.forms import LineField, SeveralOfField

CODES["scopes"] = dict(Scope.choices)


class NewKeyForm(ListForm):
    name = LineField(
        label="Название системы",
        max_length=100,
        help_text="Его увидят сотрудники в журнале и клиенты под решениями, принятыми с этим ключом.",
    )
    scopes = SeveralOfField(
        label="Что ей разрешено",
        choices=[
            (scope.value, format_html("{} <code>{}</code>", scope.label, scope.value)) for scope in Scope
        ],
        error_messages={"required": "Выберите хотя бы одно право"},
    )

    def perform(self, *, actor: User, now: datetime) -> str:
        _, self.shown_once = key_create(**self.cleaned_data, actor=actor, now=now)
        return "Ключ выпущен."


class RevokeForm(ActionForm[Key]):
    def perform(self, *, actor: User, now: datetime) -> None:
        key_revoke(key=self.row, actor=actor, now=now)


class InUseFilter(OpenFilter):
    open_rows = Q(revoked_at=None)


@admin.register(Key)
class KeyAdmin(ListAdmin[Key]):
    list_display = fields = ("name", "start", "allowed", "created_at", "used_on", "revoked_at")
    list_filter = [InUseFilter]
    list_actions = [ListAction("new", "Выпустить ключ", NewKeyForm, "api.add_key")]
    service_actions = [
        Action(
            "revoke",
            "Отозвать ключ",
            RevokeForm,
            permission="api.change_key",
            done="Ключ отозван.",
            available=lambda key: key.revoked_at is None,
        )
    ]

    @admin.display(description="начало ключа")
    def start(self, key: Key) -> str:
        return format_html("<code>{}</code>", key.beginning)

    @admin.display(description="права")
    def allowed(self, key: Key) -> str:
        return "; ".join(scope.label for scope in Scope if scope in key.scopes)
