from django.urls import path

from policies.billing.checkout import card_views, views

app_name = "checkout"
urlpatterns = [
    path("contracts/<uuid:contract_id>/pay/", views.pay, name="pay"),
    path("contracts/<uuid:contract_id>/pay/slip/", views.slip, name="slip"),
    path("contracts/<uuid:contract_id>/due-dates.ics", views.due_dates, name="due_dates"),
    path("contracts/<uuid:contract_id>/premiums/", views.premiums, name="premiums"),
    path("payments/<uuid:payment_id>/", card_views.payment, name="payment"),
    path("webhooks/yookassa/", card_views.webhook, name="webhook"),
]
