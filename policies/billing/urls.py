from django.urls import path

from policies.billing import views

app_name = "billing"
urlpatterns = [
    path("payouts/", views.payouts, name="payouts"),
    path("payouts/<uuid:payout_id>/", views.payout, name="payout"),
]
