from django.urls import path

from demo.checkout import views

urlpatterns = [path("<uuid:payment_id>/", views.page, name="demo_page")]
