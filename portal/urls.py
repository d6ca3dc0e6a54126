from django.conf import settings
from django.contrib import admin
from django.urls import include, path

handler400 = "portal.monitoring.error_pages.bad_request"
handler500 = "policies.care.failed_pages.server_error"

urlpatterns = [
    path("", include("claims.urls")),
    path("", include("policies.care.urls")),
    path("", include("policies.changes.urls")),
    path("", include("policies.cabinet.urls")),
    path("", include("policies.applications.urls")),
    path("", include("policies.billing.checkout.urls")),
    path("", include("policies.billing.urls")),
    path("", include("portal.signing.urls")),
    path("", include("portal.accounts.urls")),
    path("api/", include("policies.api.urls")),
    path("", include("portal.monitoring.urls")),
    path("admin/", include("policies.desk.urls")),
    path("admin/", admin.site.urls),
]
if settings.DEMO:
    urlpatterns.append(path("demo/", include("demo.urls")))
