"""A page that belongs to a whole list rather than to one row: an upload, an export."""

from typing import Any, ClassVar

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.urls import URLPattern, path

from portal.core.admin_pages import Row, ServiceAdmin
from portal.core.forms import Form

_MAX_MEGABYTES = 50


class ListPageAdmin(ServiceAdmin[Row]):
    change_list_template = "billing/admin_list.html"
    page_name: ClassVar[str]
    page_title: ClassVar[str]
    page_permission: ClassVar[str]

    def list_page(self, request: HttpRequest) -> HttpResponse:
        raise NotImplementedError

    def get_urls(self) -> list[URLPattern]:
        def guarded(request: HttpRequest) -> HttpResponse:
            if not request.user.has_perm(self.page_permission):
                raise PermissionDenied
            return self.list_page(request)

        name = f"{self.opts.app_label}_{self.opts.model_name}_{self.page_name}"
        return [
            path(f"{self.page_name}/", self.admin_site.admin_view(guarded), name=name),
            *super().get_urls(),
        ]

    def changelist_view(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> HttpResponse:
        page = {"name": self.page_name, "title": self.page_title}
        context = {
            "title": str(self.opts.verbose_name_plural)[:1].upper() + str(self.opts.verbose_name_plural)[1:],
            "list_page": page if request.user.has_perm(self.page_permission) else None,
        }
        return super().changelist_view(request, context)

    def page_response(self, request: HttpRequest, template: str, **context: Any) -> HttpResponse:
        shared = {**self.admin_site.each_context(request), "title": self.page_title, "opts": self.opts}
        return TemplateResponse(request, template, shared | context)


class FileForm(Form):
    file = forms.FileField(error_messages={"required": "Выберите файл", "empty": "Этот файл пуст"})

    def __init__(self, request: HttpRequest, *, label: str, help_text: str) -> None:
        super().__init__(*((request.POST, request.FILES) if request.method == "POST" else ()))
        self.fields["file"].label, self.fields["file"].help_text = label, help_text

    def clean_file(self) -> Any:
        if self.cleaned_data["file"].size > _MAX_MEGABYTES * 2**20:
            raise forms.ValidationError(f"Файл больше {_MAX_MEGABYTES} МБ: загрузите его командой на сервере")
        return self.cleaned_data["file"]
