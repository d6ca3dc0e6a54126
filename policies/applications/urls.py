from django.urls import include, path

from policies.applications.views import consent, drafting, following, guests, signing

app_name = "applications"
_one = [
    path("", following.detail, name="detail"),
    path("questions/<int:page>/", drafting.questions, name="questions"),
    path("papers/", drafting.papers, name="papers"),
    path("sign/", signing.sign, name="sign"),
    path("correct/", drafting.correct, name="correct"),
    path("discard/", drafting.discard, name="discard"),
    path("withdraw/", following.withdraw, name="withdraw"),
    path("documents/<uuid:document_id>/", following.document, name="document"),
    path("files/<uuid:attachment_id>/", following.attachment, name="attachment"),
    path("files/<uuid:attachment_id>/<int:page>/", following.attachment, name="preview"),
    path("consent/", consent.consent, name="consent"),
]
urlpatterns = [
    path("contracts/<uuid:contract_id>/apply/<slug:kind_name>/", drafting.start, name="start"),
    path("apply/<slug:kind_name>/", drafting.start, name="start_without_contract"),
    path("guest/", guests.door, name="guest"),
    path("guest/code/", guests.code, name="guest_code"),
    path("applications/", following.listing, name="list"),
    path("applications/<uuid:application_id>/", include(_one)),
]
