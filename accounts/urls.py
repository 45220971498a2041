from django.contrib.auth.views import LogoutView
from django.urls import path
from django.views.i18n import set_language

from accounts import views
from accounts.access import allow, allow_anyone
from accounts.models import Role

app_name = "accounts"
urlpatterns = [
    path("sign-in/", allow_anyone(views.SignIn.as_view()), name="sign-in"),
    path("sign-out/", allow_anyone(LogoutView.as_view()), name="sign-out"),
    path("password/", allow(Role.READER)(views.ChangePassword.as_view()), name="password"),
    path(
        "password/<uidb64>/<token>/",
        allow_anyone(views.NewPassword.as_view()),
        name="new-password",
    ),
    path("set-up/<token>/", views.set_up, name="set-up"),
    path("demo/<token>/", views.enter_demo, name="demo"),
    path("language/", allow_anyone(set_language), name="language"),
]
