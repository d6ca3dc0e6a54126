from django.urls import path

from policies.changes import views

app_name = "changes"
urlpatterns = [path("contracts/<uuid:contract_id>/changes/", views.menu, name="menu")]
