"""Django settings. What an installation may change comes from AIDA_* environment variables."""

from pathlib import Path
from typing import Any

import django_stubs_ext
import environ
import platformdirs
from csp.constants import NONE, SELF

from aida.data_folder import secret_key

django_stubs_ext.monkeypatch()
env = environ.Env()

# A wheel carries templates, static files, fixtures and translations inside the package.
_PACKAGE = Path(__file__).resolve().parent
BASE_DIR = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent
FIXTURES_DIR = BASE_DIR / "fixtures"

DEMO: bool = env.bool("AIDA_DEMO", default=False)
_DATA_DIR = Path(env.str("AIDA_DATA_DIR", default="") or platformdirs.user_data_dir("aida"))
DATA_DIR = _DATA_DIR.expanduser().resolve() / ("demo" if DEMO else "")
MEDIA_ROOT = DATA_DIR / "files"
PUBLIC_CATALOGUE: bool = env.bool("AIDA_PUBLIC_CATALOGUE", default=False)

SECRET_KEY = secret_key(DATA_DIR)
DEBUG: bool = env.bool("AIDA_DEBUG", default=False)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("AIDA_ALLOWED_HOSTS", default=[])]

INSTALLED_APPS = [
    "aida",
    "accounts",
    "history",
    "jobs",
    "tables",
    "classification",
    "descriptions",
    "exchange",
    "administration",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_htmx",
    "import_export",
    "mptt",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "accounts.language.LanguageMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "accounts.access.AccessMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "aida.urls"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "aida.context.installation",
            ],
        },
    },
]

_SQLITE: dict[str, Any] = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": DATA_DIR / "aida.sqlite3",
    "OPTIONS": {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    },
}
_DATABASE_URL: str = "" if DEMO else env.str("AIDA_DATABASE_URL", default="")
DATABASES = {"default": env.db_url_config(_DATABASE_URL) if _DATABASE_URL else _SQLITE}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
LOGIN_URL = "accounts:sign-in"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = LOGIN_URL

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    },
}

LANGUAGE_CODE: str = env.str("AIDA_LANGUAGE", default="ca")
LANGUAGES = [("ca", "Català"), ("es", "Español"), ("en", "English")]
LOCALE_PATHS = [BASE_DIR / "locale"]
TIME_ZONE: str = env.str("AIDA_TIME_ZONE", default="Europe/Madrid")

STATIC_URL = "/static/"
STATICFILES_DIRS = [BASE_DIR / "static"]
WHITENOISE_USE_FINDERS = True
