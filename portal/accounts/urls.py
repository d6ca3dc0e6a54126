from django.urls import path

from portal.accounts.views import activation, profile, sign_in

app_name = "accounts"
urlpatterns = [
    path("sign-in/", sign_in.password, name="sign_in"),
    path("sign-in/code/", sign_in.second_factor, name="second_factor"),
    path("sign-out/", sign_in.sign_out, name="sign_out"),
    path("activate/", activation.start, name="activation"),
    path("activate/code/", activation.code, name="activation_code"),
    path("activate/account/", activation.account, name="activation_account"),
    path("profile/", profile.profile, name="profile"),
    path("profile/password/", profile.password, name="password"),
    path("profile/authenticator/", profile.authenticator, name="authenticator"),
    path("profile/authenticator/remove/", profile.authenticator_remove, name="authenticator_remove"),
    path("notices/", profile.inbox, name="inbox"),
]
