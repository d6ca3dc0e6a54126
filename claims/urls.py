from django.urls import path

from claims import views

app_name = "claims"
urlpatterns = [path("claims/", views.own, name="own")]
