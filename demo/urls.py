from django.urls import path

from demo import views
from demo.checkout import views as checkout_views
from demo.samples import SAMPLES

app_name = "demo"
urlpatterns = [
    path("", views.cast_page, name="cast"),
    path("sign-in/", views.sign_in, name="sign_in"),
    path("inbox/", views.inbox, name="inbox"),
    path("checkout/<uuid:payment_id>/", checkout_views.page, name="checkout"),
    path("reset/", views.reset, name="reset"),
    *(path(f"samples/{one.file_name}", views.sample_file, {"sample": one}, one.file_name) for one in SAMPLES),
]
