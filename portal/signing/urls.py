from django.urls import path

from portal.signing import views

app_name = "signing"
urlpatterns = [path("agreement/", views.agreement, name="agreement")]
