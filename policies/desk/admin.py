from datetime import datetime
from typing import Any

from django.contrib import admin
from django.forms import model_to_dict

from policies.desk.log_wording import codes_name
from policies.desk.models import ReplyTemplate
from policies.desk.replies import PLACES, reply_template_remove, reply_template_save
from portal.accounts.models import User
from portal.core.admin_lists import ListAction, ListAdmin, ListForm
from portal.core.admin_pages import Action, ActionForm
from portal.core.forms import Form, LineField, OneOfField, ParagraphField

_MANAGE = "desk.change_replytemplate"

codes_name()


class _Wording(Form):
    purpose = OneOfField(label="Для чего", choices=ReplyTemplate.Purpose.choices)
    title = LineField(label="Название", help_text="Его видят только сотрудники.", max_length=100)
    text = ParagraphField(
        label="Текст",
        help_text=f"Вместо {PLACES} встанут имя клиента, номер договора и номер заявления или вопроса.",
    )


class AddForm(_Wording, ListForm):
    def perform(self, *, actor: User, now: datetime) -> str:
        reply_template_save(ReplyTemplate(), **self.cleaned_data, actor=actor, now=now)
        return "Шаблон добавлен."


class EditForm(_Wording, ActionForm[ReplyTemplate]):
    def __init__(self, *args: Any, row: ReplyTemplate) -> None:
        super().__init__(*args, row=row, initial=model_to_dict(row))

    def perform(self, *, actor: User, now: datetime) -> None:
        reply_template_save(self.row, **self.cleaned_data, actor=actor, now=now)


class RemoveForm(ActionForm[ReplyTemplate]):
    removes_row = True

    def perform(self, *, actor: User, now: datetime) -> None:
        reply_template_remove(self.row, actor=actor, now=now)


@admin.register(ReplyTemplate)
class ReplyTemplateAdmin(ListAdmin[ReplyTemplate]):
    list_display = ["title", "purpose", "edited_at", "edited_by"]
    list_filter = ["purpose"]
    list_select_related = ["edited_by"]
    fields = ["purpose", "text", "edited_at", "edited_by"]
    ordering = ["purpose", "title"]
    list_actions = [ListAction("add", "Добавить шаблон", AddForm, _MANAGE)]
    service_actions = [
        Action("edit", "Изменить", EditForm, _MANAGE, "Шаблон сохранён."),
        Action("remove", "Удалить шаблон", RemoveForm, _MANAGE, "Шаблон удалён."),
    ]
