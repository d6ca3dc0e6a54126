from datetime import datetime
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.html import format_html, format_html_join

from portal.basics.phones import normalise_phone
from portal.core.admin_pages import Action, ActionForm, ServiceAdmin, admin_url
from portal.core.forms import LineField, ParagraphField
from portal.notices import texts
from portal.notices.kinds import NoticeKind, all_notice_kinds, kind_named
from portal.notices.models import Delivery, NoticeText, SentSms
from portal.notices.segments import count_segments
from portal.notices.selectors import sms_sent_for


@admin.register(Delivery)
class DeliveryAdmin(ServiceAdmin[Delivery]):
    list_display = ["notice", "channel", "address", "state", "sent_at", "last_error"]
    list_filter = ["state", "channel"]
    list_select_related = ["notice"]
    search_fields = ["address__exact"]
    fields = [
        "about",
        "channel",
        "address",
        "text",
        "state",
        "sent_at",
        "gateways_number",
        "reports",
        "tries",
        "next_try_at",
        "last_error",
    ]
    ordering = ["-pk"]

    @admin.display(description="по какому делу")
    def about(self, delivery: Delivery) -> Any:
        return delivery.notice.subject()

    @admin.display(description="текст")
    def text(self, delivery: Delivery) -> str:
        return delivery.notice.sms if delivery.channel == Delivery.Channel.SMS else delivery.notice.body

    @admin.display(description="номер у шлюза")
    def gateways_number(self, delivery: Delivery) -> str:
        return delivery.message_id and format_html("<code>{}</code>", delivery.message_id)

    @admin.display(description="отчёты о доставке")
    def reports(self, delivery: Delivery) -> str:
        rows = ((admin_url(sms), sms, sms.get_state_display()) for sms in sms_sent_for(delivery))
        return format_html_join("; ", '<a href="{}">{}</a> — {}', rows) or "—"


@admin.register(SentSms)
class SentSmsAdmin(ServiceAdmin[SentSms]):
    list_display = ["__str__", "purpose", "phone", "sent_at", "state", "detail"]
    list_filter = ["state", "gateway"]
    search_fields = ["message_id__exact", "phone__exact"]
    fields = [
        "purpose",
        "gateway",
        "message_id",
        "phone",
        "sent_at",
        "state",
        "detail",
        "reported_at",
        "last_error",
    ]
    ordering = ["-pk"]

    def has_view_permission(self, request: HttpRequest, obj: SentSms | None = None) -> bool:
        return request.user.has_perm("notices.view_delivery")

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[SentSms], search_term: str
    ) -> tuple[QuerySet[SentSms], bool]:
        try:
            search_term = normalise_phone(search_term)
        except ValueError:
            search_term = search_term.rpartition(":")[2]
        return super().get_search_results(request, queryset, search_term)

    @admin.display(description="что отправлено")
    def purpose(self, sms: SentSms) -> str:
        return "уведомление" if sms.subject_type == Delivery._meta.label_lower else "код"


def _shown(kind: NoticeKind, wording: dict[str, str]) -> dict[str, Any]:
    sample = texts.preview(kind, wording)
    dropped = [
        name
        for part, default in texts.default_wording(kind).items()
        for name in texts.places_in(default)
        if name not in texts.places_in(wording[part])
    ]
    return {"sample": sample, "segments": count_segments(sample["sms"]), "dropped": sorted(set(dropped))}


class EditTextForm(ActionForm[NoticeText]):
    title = LineField(label="Тема")
    body = ParagraphField(label="Текст в кабинете и в письме", max_length=4000)
    sms = ParagraphField(label="Текст СМС", max_length=2000)

    def __init__(self, *args: Any, row: NoticeText) -> None:
        super().__init__(*args, row=row, initial=texts.current_wording(row))
        self.kind = kind_named(row.kind)

    def clean(self) -> None:
        for part in texts.PARTS:
            if part in self.cleaned_data:
                with self.catching_refusals():
                    texts.wording_check(self.kind, part, self.cleaned_data[part])

    def context(self) -> dict[str, Any]:
        wording = self.cleaned_data if self.is_bound else dict(self.initial)
        return {"places": texts.examples(self.kind), **({} if self.errors else _shown(self.kind, wording))}

    def perform(self, *, actor: Any, now: datetime) -> None:
        texts.notice_text_edit(kind=self.kind, wording=self.cleaned_data, actor=actor, now=now)


class ResetTextForm(ActionForm[NoticeText]):
    def context(self) -> dict[str, Any]:
        kind = kind_named(self.row.kind)
        return _shown(kind, texts.default_wording(kind))

    def perform(self, *, actor: Any, now: datetime) -> None:
        kind = kind_named(self.row.kind)
        texts.notice_text_edit(kind=kind, wording=texts.default_wording(kind), actor=actor, now=now)


@admin.register(NoticeText)
class NoticeTextAdmin(ServiceAdmin[NoticeText]):
    change_form_template = "notices/admin_text.html"
    list_display = ["heading", "code", "mandatory", "segments", "edited_at"]
    fields = ["code", "mandatory", "edited_at"]
    ordering = ["kind"]
    service_actions = [
        Action(
            "edit",
            "Изменить текст",
            EditTextForm,
            permission="notices.change_noticetext",
            done="Текст сохранён. Он действует для новых уведомлений.",
            template="notices/admin_edit.html",
        ),
        Action(
            "reset",
            "Вернуть стандартный текст",
            ResetTextForm,
            permission="notices.change_noticetext",
            done="Стандартный текст возвращён.",
            available=lambda row: row.edited_at is not None,
            template="notices/admin_reset.html",
        ),
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[NoticeText]:
        return super().get_queryset(request).filter(kind__in=[kind.name for kind in all_notice_kinds()])

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        if self.has_view_permission(request):
            texts.notice_texts_list()
        return super().changelist_view(request, {"title": "Тексты уведомлений"})

    def row_context(self, request: HttpRequest, row: NoticeText) -> dict[str, Any]:
        return _shown(kind_named(row.kind), texts.current_wording(row))

    @admin.display(description="тема, на примере")
    def heading(self, row: NoticeText) -> str:
        return texts.preview(kind_named(row.kind), texts.current_wording(row))["title"]

    @admin.display(description="код", ordering="kind")
    def code(self, row: NoticeText) -> str:
        return format_html("<code>{}</code>", row.kind)

    @admin.display(description="обязательное")
    def mandatory(self, row: NoticeText) -> str:
        return "да" if kind_named(row.kind).mandatory else "нет"

    @admin.display(description="частей в СМС, примерно")
    def segments(self, row: NoticeText) -> int:
        return count_segments(texts.preview(kind_named(row.kind), texts.current_wording(row))["sms"])
