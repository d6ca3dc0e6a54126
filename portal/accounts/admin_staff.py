"""The administrator's list of staff."""

from datetime import datetime
from functools import partial
from typing import Any

from django import forms
from django.contrib import admin
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.html import format_html

from portal.accounts import staff
from portal.accounts.models import User
from portal.accounts.roles import Role
from portal.accounts.selectors import signed_in_user
from portal.accounts.services import staff_create
from portal.accounts.staff_access import first_password_make
from portal.basics.phones import format_phone
from portal.core.admin_lists import ListAction, ListAdmin, ListForm
from portal.core.admin_pages import Action, ActionForm
from portal.core.forms import Form, LineField, PhoneField

_CHANGE = "accounts.change_user"


def _to_pass_on(user: User, password: str) -> str:
    return f"Логин: {user.username}. Временный пароль, на 3 дня: {password}"


class _Details(Form):
    name = LineField(label="Фамилия, имя и отчество", max_length=150)
    email = forms.EmailField(
        label="Эл. почта", required=False, max_length=254, help_text="Для предупреждений о сроках."
    )
    phone = PhoneField(label="Телефон", required=False, help_text="Без него коды для входа даёт приложение.")
    roles = forms.TypedMultipleChoiceField(
        label="Роли",
        choices=Role.choices,
        coerce=Role,
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": "Выберите хотя бы одну роль"},
    )


class AddForm(_Details, ListForm):
    login = LineField(label="Логин", max_length=150, validators=[User.username_validator])
    field_order = ["login"]

    @transaction.atomic
    def perform(self, *, actor: User, now: datetime) -> str:
        user = staff_create(**self.cleaned_data, password=None, actor=actor, now=now)
        self.shown_once = _to_pass_on(user, first_password_make(user=user, now=now))
        return "Сотрудник добавлен."


class EditForm(_Details, ActionForm[User]):
    def __init__(self, *args: Any, row: User) -> None:
        names = {group.name for group in row.groups.all()}
        roles = [role.value for role in Role if role.label in names]
        initial = {"name": str(row), "email": row.email, "phone": row.phone, "roles": roles}
        super().__init__(*args, row=row, initial=initial)

    def perform(self, *, actor: User, now: datetime) -> None:
        staff.staff_change(user_id=self.row.pk, **self.cleaned_data, actor=actor, now=now)


class PasswordForm(ActionForm[User]):
    def perform(self, *, actor: User, now: datetime) -> None:
        password = staff.staff_password_issue(user_id=self.row.pk, actor=actor, now=now)
        self.shown_once = _to_pass_on(self.row, password)


class AccessForm(ActionForm[User]):
    def __init__(self, *args: Any, row: User, is_open: bool) -> None:
        super().__init__(*args, row=row)
        self.is_open = is_open

    def perform(self, *, actor: User, now: datetime) -> None:
        staff.staff_access_set(user_id=self.row.pk, is_open=self.is_open, actor=actor, now=now)


class RoleFilter(admin.SimpleListFilter):
    title = "роль"
    parameter_name = "role"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(role.value, role.label) for role in Role]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        chosen = [role.label for role in Role if role == self.value()]
        return queryset.filter(groups__name__in=chosen) if self.value() else queryset


@admin.register(User)
class StaffAdmin(ListAdmin[User]):
    """Staff only: nobody can set a customer's password or phone here, and so sign for them."""

    list_display = ["full_name", "login", "roles", "access", "last_login"]
    list_filter = [RoleFilter]
    fields = ["login", "roles", "email", "sign_in_phone", "access", "last_login"]
    search_fields = ["username", "last_name", "first_name"]
    search_help_text = "Фамилия или логин"
    ordering = ["username"]
    list_actions = [ListAction("add", "Добавить сотрудника", AddForm, "accounts.add_user")]
    service_actions = [
        Action("edit", "Изменить данные и роли", EditForm, _CHANGE, "Сохранено."),
        Action("password", "Выдать временный пароль", PasswordForm, _CHANGE, ""),
        Action(
            "close",
            "Закрыть вход",
            partial(AccessForm, is_open=False),
            _CHANGE,
            "Вход закрыт.",
            lambda one: one.is_active,
        ),
        Action(
            "open",
            "Открыть вход",
            partial(AccessForm, is_open=True),
            _CHANGE,
            "Вход открыт.",
            lambda one: not one.is_active,
        ),
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        return staff.managed_by(signed_in_user(request)).prefetch_related("groups")

    def may_act(self, request: HttpRequest, action: Action[User], row: User) -> bool:
        # Nobody gives themselves a role, or changes their own phone without a fresh sign-in.
        return row != request.user and super().may_act(request, action, row)

    @admin.display(description="сотрудник", ordering="last_name")
    def full_name(self, user: User) -> str:
        return str(user)

    @admin.display(description="логин", ordering="username")
    def login(self, user: User) -> str:
        return format_html("<code>{}</code>", user.username)

    @admin.display(description="роли")
    def roles(self, user: User) -> str:
        return ", ".join(sorted(group.name for group in user.groups.all())) or "—"

    @admin.display(description="телефон")
    def sign_in_phone(self, user: User) -> str:
        return format_phone(user.phone) if user.phone else "нет: коды даёт приложение"

    @admin.display(description="вход", ordering="is_active")
    def access(self, user: User) -> str:
        return "открыт" if user.is_active else "закрыт"
