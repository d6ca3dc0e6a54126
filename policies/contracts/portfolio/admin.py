from datetime import datetime
from io import BytesIO
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path
from django.utils import timezone

from policies.contracts.importing.tables.template import write_template
from policies.contracts.portfolio import invitations, uploads
from policies.contracts.portfolio.models import Campaign, Findings, Upload
from portal.accounts.models import User
from portal.accounts.selectors import signed_in_user
from portal.core.admin_lists import ListAction, ListAdmin, ListForm
from portal.core.admin_pages import Action, ActionForm, admin_url, row_read
from portal.core.forms import Form
from portal.core.list_export import table_response
from portal.documents.limits import MAX_MEGABYTES
from portal.documents.receiving import readable_name

_IMPORT, _INVITE = "portfolio.import_portfolio", "portfolio.invite_holders"
_REMARKS_SHOWN = 30
_PHASES = {"reading": "Читаем файл", "checking": "Проверяем договоры", "saving": "Записываем"}


class UploadForm(Form):
    file = forms.FileField(
        label="Файл",
        help_text=f"XLSX или CSV до {MAX_MEGABYTES} МБ. Подойдут и записи в JSON, JSON Lines или YAML.",
        error_messages={"required": "Выберите файл", "empty": "Этот файл пуст"},
    )
    sample = forms.BooleanField(
        label="Это вымышленные люди",
        help_text="Настоящие договоры навсегда выключат демонстрационный режим.",
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not settings.DEMO:
            del self.fields["sample"]


class ConfirmForm(ActionForm[Upload]):
    def perform(self, *, actor: User, now: datetime) -> None:
        uploads.upload_confirm(upload=self.row, actor=actor, now=now)


class CancelForm(ActionForm[Upload]):
    def perform(self, *, actor: User, now: datetime) -> None:
        uploads.upload_cancel(upload=self.row, actor=actor, now=now)


def _findings(upload: Upload) -> Findings:
    return Findings.objects.filter(upload=upload).first() or Findings()


@admin.register(Upload)
class UploadAdmin(ListAdmin[Upload]):
    change_form_template = "portfolio/admin_upload.html"
    change_list_template = "portfolio/admin_uploads.html"
    list_display = ["name", "state", "created", "updated", "unchanged", "created_at", "created_by"]
    list_select_related = ["created_by"]
    fields = ["state", "created_at", "created_by", "confirmed_by"]
    ordering = ["-pk"]
    service_actions = [
        Action(
            "confirm",
            "Загрузить в кабинет",
            ConfirmForm,
            permission=_IMPORT,
            done="Загрузка подтверждена.",
            available=lambda upload: upload.state == Upload.State.CHECKED,
            immediate=True,
        ),
        Action(
            "cancel",
            "Отменить",
            CancelForm,
            permission=_IMPORT,
            done="Загрузка отменена, ничего не изменено.",
            available=lambda upload: upload.is_running or upload.state == Upload.State.CHECKED,
            immediate=True,
        ),
    ]

    def get_urls(self) -> list[URLPattern]:
        staff_only = self.admin_site.admin_view
        return [
            path("new/", staff_only(self.new_view), name="portfolio_upload_new"),
            path("template/", staff_only(self.template_view), name="portfolio_upload_template"),
            path("<int:pk>/remarks/", staff_only(self.remarks_view), name="portfolio_upload_remarks"),
            *super().get_urls(),
        ]

    def new_view(self, request: HttpRequest) -> HttpResponse:
        if not request.user.has_perm(_IMPORT):
            raise PermissionDenied
        form = UploadForm(*((request.POST, request.FILES) if request.method == "POST" else ()))
        if form.is_valid():
            with form.catching_refusals("file"):
                file = form.cleaned_data["file"]
                upload = uploads.upload_receive(
                    name=readable_name(file.name),
                    content=file.read(),
                    sample=form.cleaned_data.get("sample", False),
                    actor=signed_in_user(request),
                    now=timezone.now(),
                )
                return redirect(admin_url(upload))
        context = {**self.admin_site.each_context(request), "title": "Загрузить портфель", "opts": self.opts}
        return TemplateResponse(request, "portfolio/admin_new_upload.html", {**context, "form": form})

    def template_view(self, request: HttpRequest) -> FileResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        write_template(file := BytesIO())
        file.seek(0)
        return FileResponse(file, as_attachment=True, filename="Шаблон портфеля.xlsx")

    def remarks_view(self, request: HttpRequest, pk: int) -> FileResponse:
        upload = self.readable_row(request, str(pk))
        row_read.send(Upload, row=upload, request=request)
        findings = _findings(upload)
        rows = [
            [kind, remark["row"], remark["field"], remark["message"]]
            for kind, remarks in (("ошибка", findings.errors), ("предупреждение", findings.warnings))
            for remark in remarks
        ]
        headings = ["Вид", "Строка", "Поле", "Что не так"]
        # A long workbook would take too long to write within a request.
        kind = "xlsx" if len(rows) <= 20_000 else "csv"
        return table_response([headings, *rows], name=f"Замечания к загрузке {upload.pk}", kind=kind)

    def change_view(self, *args: Any, **kwargs: Any) -> HttpResponse:
        response = super().change_view(*args, **kwargs)
        if (context := getattr(response, "context_data", None)) and context["original"].is_running:
            response["Refresh"] = "3"
        return response

    def row_context(self, request: HttpRequest, row: Upload) -> dict[str, Any]:
        findings = Findings() if row.is_running else _findings(row)
        remarks = (("Ошибки", findings.errors), ("Предупреждения", findings.warnings))
        return {
            "phase": _PHASES.get(row.phase, "Ждёт очереди"),
            "remarks": [(title, len(found), found[:_REMARKS_SHOWN]) for title, found in remarks if found],
            "previews": sorted(findings.previews, key=lambda one: one["outcome"] == "created"),
            "previews_left_out": row.created + row.updated - len(findings.previews),
        }


class CampaignForm(ListForm):
    per_hour = forms.IntegerField(
        label="Сколько человек приглашать в час",
        help_text="Выберите темп, при котором поддержка успеет отвечать. Ночью приглашения не уходят.",
        initial=200,
    )

    def perform(self, *, actor: User, now: datetime) -> str:
        campaign = invitations.campaign_start(per_hour=self.cleaned_data["per_hour"], actor=actor, now=now)
        return f"Рассылка начата. Страхователей в очереди: {campaign.planned}."


class StopForm(ActionForm[Campaign]):
    def perform(self, *, actor: User, now: datetime) -> None:
        invitations.campaign_stop(campaign=self.row, actor=actor, now=now)


@admin.register(Campaign)
class CampaignAdmin(ListAdmin[Campaign]):
    list_display = ["__str__", "is_open", "per_hour", "invited", "planned", "created_at"]
    fields = ["is_open", "per_hour", "invited", "planned", "next_at", "created_at", "created_by"]
    ordering = ["-pk"]
    list_actions = [ListAction("start", "Пригласить страхователей", CampaignForm, _INVITE)]
    service_actions = [
        Action(
            "stop",
            "Остановить",
            StopForm,
            permission=_INVITE,
            done="Рассылка остановлена. Новая начнёт с тех, кто ещё не приглашён.",
            available=lambda campaign: campaign.is_open,
            immediate=True,
        )
    ]

    def list_notes(self) -> list[str]:
        count = invitations.uninvited_holders(loaded_by=timezone.now()).count()
        return [
            f"Страхователей без кабинета, которых ещё не приглашали: {count}. Каждого приглашают один раз."
        ]
