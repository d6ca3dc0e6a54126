from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from policies.billing.admin.list_pages import FileForm, ListPageAdmin
from policies.billing.banks import banks_import
from policies.billing.models import Bank
from portal.accounts.selectors import signed_in_user


@admin.register(Bank)
class BankAdmin(ListPageAdmin[Bank]):
    page_name, page_title, page_permission = "upload", "Загрузить справочник", "billing.send_payout"
    list_display = ["bik", "name", "town", "correspondent_account", "standing", "listed_on"]
    list_display_links = None
    list_filter = ["standing"]
    search_fields = ["bik", "name"]
    ordering = ["bik"]

    def list_page(self, request: HttpRequest) -> HttpResponse:
        form = FileForm(
            request, label="Справочник БИК", help_text="Файл ED807 с сайта Банка России: ZIP или XML."
        )
        if form.is_valid():
            with form.catching_refusals("file"):
                content = form.cleaned_data["file"].read()
                count = banks_import(content, actor=signed_in_user(request), now=timezone.now())
                messages.success(request, f"Справочник загружен, записей: {count}.")
                return redirect("admin:billing_bank_changelist")
        return self.page_response(request, "admin/action.html", form=form)
