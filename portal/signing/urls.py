from django.urls import path

from portal.signing import verify_views, views

app_name = "signing"
urlpatterns = [
    path("agreement/", views.agreement, name="agreement"),
    path("verify/", verify_views.by_file, name="verify"),
    path("verify/<uuid:document_id>/<slug:hash_start>/", verify_views.by_link, name="verify_link"),
]
