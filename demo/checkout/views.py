from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from demo.checkout.till import demo_shop
from policies.billing.checkout.card_views import own_payment
from policies.contracts.selectors import holds_real_contracts


def page(request: HttpRequest, payment_id: UUID) -> HttpResponse:
    """It changes only the shop's files. The cabinet learns the outcome as it would from the real service."""
    payment, shop = own_payment(request, payment_id), demo_shop()
    if holds_real_contracts() or payment.provider_id is None or shop.read(payment.provider_id) is None:
        raise Http404
    if request.method == "POST":
        (shop.pay if "pay" in request.POST else shop.decline)(payment.provider_id)
    if request.method == "POST" or not payment.is_open:
        return redirect(payment)
    return render(request, "checkout/demo_page.html", {"payment": payment})
