from django.urls import path

from policies.cabinet import views

app_name = "cabinet"
urlpatterns = [
    path("", views.home, name="home"),
    path("contracts/<uuid:contract_id>/", views.contract, name="contract"),
]
