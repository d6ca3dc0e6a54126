from django.urls import path

from policies.billing.checkout import views

app_name = "checkout"
urlpatterns = [
    path("contracts/<uuid:contract_id>/pay/", views.pay, name="pay"),
    path("contracts/<uuid:contract_id>/pay/slip/", views.slip, name="slip"),
    path("contracts/<uuid:contract_id>/due-dates.ics", views.due_dates, name="due_dates"),
    path("contracts/<uuid:contract_id>/premiums/", views.premiums, name="premiums"),
]
