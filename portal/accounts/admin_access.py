"""What support may do about a customer's access, each time after checking who they are."""

from datetime import datetime
from typing import Any

from portal.accounts.models import Person, User
from portal.accounts.recovery import access_set, phone_change_by_staff
from portal.accounts.spare_codes import spare_code_issue
from portal.core.admin_pages import Action, ActionForm
from portal.core.forms import LineField, PhoneField

_PERMISSION = "accounts.restore_access"


class _AccessForm(ActionForm[Person]):
    grounds = LineField(
        label="Как проверена личность клиента", help_text="Например: паспорт предъявлен в офисе."
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.account = User.objects.get(person=self.row)


class SpareCodeForm(_AccessForm):
    def perform(self, *, actor: User, now: datetime) -> None:
        code = spare_code_issue(user=self.account, **self.cleaned_data, actor=actor, now=now)
        self.shown_once = (
            f"Логин клиента: {self.account.username}. Запасной код: {code}. Он действует 14 дней."
        )


class PhoneForm(_AccessForm):
    phone = PhoneField(label="Новый телефон для входа и подписи")

    def perform(self, *, actor: User, now: datetime) -> None:
        phone_change_by_staff(user=self.account, **self.cleaned_data, actor=actor, now=now)


class CloseForm(_AccessForm):
    grounds = LineField(label="Причина")

    def perform(self, *, actor: User, now: datetime) -> None:
        access_set(user=self.account, is_open=False, **self.cleaned_data, actor=actor, now=now)


class OpenForm(_AccessForm):
    def perform(self, *, actor: User, now: datetime) -> None:
        access_set(user=self.account, is_open=True, **self.cleaned_data, actor=actor, now=now)


def _has_account(person: Person) -> bool:
    return person.user is not None


ACCESS_ACTIONS = [
    Action("spare-code", "Выдать запасной код", SpareCodeForm, _PERMISSION, "Код выдан.", _has_account),
    Action("phone", "Сменить телефон", PhoneForm, _PERMISSION, "Телефон изменён.", _has_account),
    Action(
        "close",
        "Закрыть вход",
        CloseForm,
        _PERMISSION,
        "Вход закрыт.",
        lambda one: bool(one.user and one.user.is_active),
    ),
    Action(
        "open",
        "Открыть вход",
        OpenForm,
        _PERMISSION,
        "Вход открыт.",
        lambda one: bool(one.user and not one.user.is_active),
    ),
]
