from django.urls import path

from demo import views

app_name = "demo"
urlpatterns = [
    path("", views.cast_page, name="cast"),
    path("sign-in/", views.sign_in, name="sign_in"),
    path("inbox/", views.inbox, name="inbox"),
]
