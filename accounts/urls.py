from django.contrib.auth import views as auth
from django.urls import path
from django.views.i18n import set_language

from accounts.access import allow, allow_anyone
from accounts.models import Role

app_name = "accounts"
urlpatterns = [
    path("sign-in/", allow_anyone(auth.LoginView.as_view()), name="sign-in"),
    path("sign-out/", allow_anyone(auth.LogoutView.as_view()), name="sign-out"),
    path("password/", allow(Role.READER)(auth.PasswordChangeView.as_view()), name="password"),
    path("language/", allow_anyone(set_language), name="language"),
]
