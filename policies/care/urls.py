from django.contrib import admin
from django.urls import path

from policies.care import company_views, views
from policies.care.admin import bundle_view

app_name = "care"
urlpatterns = [
    path("requests/", views.requests, name="requests"),
    path("own-data/", views.own_data, name="own_data"),
    path("contracts/<uuid:contract_id>/bundle/", views.bundle, name="bundle"),
    path("company/", company_views.company, name="company"),
    path("company/changes/", company_views.changes, name="company_changes"),
    path("admin/bundles/<int:pk>/", admin.site.admin_view(bundle_view), name="staffs_bundle"),
]
