from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db.models import Count, Q, QuerySet, Sum
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path
from django.utils import timezone

from policies.billing.models import OrderFile, PaymentOrder
from portal.accounts.selectors import signed_in_user
from portal.audit.services import audit_record
from portal.basics.money import format_money
from portal.core.admin_pages import ServiceAdmin


@admin.register(OrderFile)
class OrderFileAdmin(ServiceAdmin[OrderFile]):
    change_form_template = "billing/admin_order_file.html"
    list_display = ["__str__", "created_at", "created_by", "total", "unconfirmed"]
    list_select_related = ["created_by"]
    fields = ["created_at", "created_by", "total", "unconfirmed"]
    ordering = ["-pk"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[OrderFile]:
        waiting = Count("orders", filter=Q(orders__state=PaymentOrder.State.SENT))
        return (
            super()
            .get_queryset(request)
            .defer("content")
            .annotate(sum=Sum("orders__amount"), waiting=waiting)
        )

    def get_urls(self) -> list[URLPattern]:
        view = self.admin_site.admin_view(self.download)
        return [path("<int:pk>/download/", view, name="billing_orderfile_download"), *super().get_urls()]

    def row_context(self, request: HttpRequest, row: OrderFile) -> dict[str, Any]:
        orders = list(row.orders.order_by("pk"))
        return {
            "orders": orders,
            "bank_has_seen_it": any(one.state != PaymentOrder.State.SENT for one in orders),
        }

    def download(self, request: HttpRequest, pk: int) -> HttpResponse:
        file = self.readable_row(request, str(pk))
        if not request.user.has_perm("billing.send_payout"):
            raise PermissionDenied
        audit_record("order_file.downloaded", subject=file, actor=signed_in_user(request), at=timezone.now())
        return HttpResponse(
            bytes(file.content),
            content_type="text/plain; charset=windows-1251",
            headers={"Content-Disposition": f'attachment; filename="1c_to_kl_{file.pk}.txt"'},
        )

    @admin.display(description="сумма")
    def total(self, file: Any) -> str:
        return format_money(file.sum)

    @admin.display(description="ждут выписки")
    def unconfirmed(self, file: Any) -> int:
        return int(file.waiting)
