from django.urls import path

from portal.accounts.views import activation, profile, recovery, security, sign_in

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
    path("profile/spare-codes/", security.spare_codes, name="spare_codes"),
    path("profile/phone/", security.phone, name="phone"),
    path("profile/phone/code/", security.phone_code, name="phone_code"),
    path("profile/sessions/", security.sessions, name="sessions"),
    path("profile/sessions/<uuid:sign_in_id>/end/", security.session_end, name="session_end"),
    path("still-here/", security.still_here, name="still_here"),
    path("resume/", security.resume, name="resume"),
    path("recover/", recovery.start, name="recovery"),
    path("recover/code/", recovery.code, name="recovery_code"),
    path("recover/password/", recovery.password, name="recovery_password"),
    path("notices/", profile.inbox, name="inbox"),
]
