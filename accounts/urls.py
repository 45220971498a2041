from django.urls import path
from django.views.i18n import set_language

from accounts import overview, reset, views
from accounts.access import allow, allow_anyone
from accounts.models import Role
from accounts.provider import views as provider
from accounts.second_factor import views as second_factor

app_name = "accounts"
urlpatterns = [
    path("sign-in/", allow_anyone(views.SignIn.as_view()), name="sign-in"),
    path("sign-in/code/", second_factor.ask_for_code, name="code"),
    path("sign-in/two-step/", second_factor.enrol_as_required, name="required"),
    path("sign-out/", allow_anyone(views.SignOut.as_view()), name="sign-out"),
    path("provider/", provider.leave, name="provider"),
    path("provider/return/", provider.come_back, name="provider-return"),
    path("security/", overview.security, name="security"),
    path("two-step/", second_factor.turn_on, name="two-step"),
    path("two-step/off/", second_factor.turn_off, name="two-step-off"),
    path("two-step/codes/", second_factor.renew_codes, name="recovery-codes"),
    path("password/", allow(Role.READER)(views.ChangePassword.as_view()), name="password"),
    path("password/forgotten/", reset.forgotten_password, name="forgotten"),
    path(
        "password/<uidb64>/<token>/",
        allow_anyone(views.NewPassword.as_view()),
        name="new-password",
    ),
    path("set-up/<token>/", views.set_up, name="set-up"),
    path("demo/<token>/", views.enter_demo, name="demo"),
    path("language/", allow_anyone(set_language), name="language"),
]
