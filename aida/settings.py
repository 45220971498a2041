"""Django settings. What an installation may change comes from AIDA_* environment variables."""

from datetime import timedelta
from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from uuid import UUID
from zoneinfo import ZoneInfo

import django_stubs_ext
import environ
import platformdirs
from csp.constants import NONE, SELF
from django.core.exceptions import ImproperlyConfigured

from accounts.configuration import mail_settings, provider_settings
from aida.data_folder import secret_key
from aida.logs import logging_settings
from aida.postgresql import with_keepalives
from stores.configuration import bucket_settings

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
S3 = {} if DEMO else bucket_settings(env.ENVIRON)  # a bucket in its place
PUBLIC_CATALOGUE: bool = env.bool("AIDA_PUBLIC_CATALOGUE", default=False)
# Requests a minute, for each reader of the catalogue and each user of the API; 0 lifts the limit.
PUBLIC_RATE: int = env.int("AIDA_PUBLIC_RATE", default=1_200)
API_RATE: int = env.int("AIDA_API_RATE", default=12_000)

SECRET_KEY = secret_key(DATA_DIR, "" if DEMO else env.ENVIRON.get("AIDA_SECRET_KEY", "").strip())
DEBUG: bool = env.bool("AIDA_DEBUG", default=False)

# The address that users type, when a proxy stands between them and `aida serve`.
SITE_URL: str = "" if DEMO else env.str("AIDA_URL", default="").rstrip("/")
_SITE = urlsplit(SITE_URL)
_HTTPS = _SITE.scheme == "https"
# AIDA speaks no TLS itself, so with https there is a proxy. Waitress takes the scheme from it.
TRUSTED_PROXY: str = env.str("AIDA_TRUSTED_PROXY", default="") or ("127.0.0.1" if _HTTPS else "")
if SITE_URL and (_SITE.scheme not in ("http", "https") or not _SITE.hostname or _SITE.path):
    raise ImproperlyConfigured("AIDA_URL must look like https://arxiu.example.org, with no path.")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS += [host.strip() for host in env.list("AIDA_ALLOWED_HOSTS", default=[])]
ALLOWED_HOSTS += [_SITE.hostname] if _SITE.hostname else []
CSRF_TRUSTED_ORIGINS = [SITE_URL] if SITE_URL else []
CSRF_FAILURE_VIEW = "aida.errors.csrf_failure"
CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = _HTTPS
SECURE_SSL_REDIRECT = SECURE_HSTS_INCLUDE_SUBDOMAINS = _HTTPS
SECURE_SSL_HOST = _SITE.netloc or None
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _HTTPS else 0
# HSTS preloading enters a whole registered domain in the browsers' list, and takes months to
# undo. That is for the domain's owner to ask for, not for one application under it.
SILENCED_SYSTEM_CHECKS = ["security.W021"] if _HTTPS else []
# Cookies ignore the port, so the demo would otherwise sign people out of their real archive.
SESSION_COOKIE_NAME = "aida_demo_session" if DEMO else "aida_session"

DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
FILE_UPLOAD_PERMISSIONS = 0o600

INSTALLED_APPS = [
    "aida",
    "accounts",
    "history",
    "jobs",
    "tables",
    "classification",
    "descriptions",
    "exchange",
    "catalogue",
    "safekeeping",
    "api",
    "administration",
    "administration.apps.AdminSiteConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "django_otp.plugins.otp_totp",
    "drf_spectacular_sidecar",
    "import_export",
    "mptt",
]

MIDDLEWARE = [
    "aida.probes.ProbeMiddleware",
    "aida.request_log.RequestLogMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "accounts.log.origin.OriginMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "accounts.language.LanguageMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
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
        "init_command": (
            "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA cache_size=-32000;"
            " PRAGMA wal_autocheckpoint=8000; PRAGMA journal_size_limit=64000000"
        ),
    },
}
_DATABASE_URL: str = "" if DEMO else env.str("AIDA_DATABASE_URL", default="")
if _DATABASE_URL and not _DATABASE_URL.startswith(("postgres://", "postgresql://")):
    raise ImproperlyConfigured(
        "AIDA_DATABASE_URL must look like postgresql://user:password@host/name."
        " Leave it unset to use SQLite in AIDA_DATA_DIR."
    )
DATABASES = {
    "default": with_keepalives(env.db_url_config(_DATABASE_URL)) if _DATABASE_URL else _SQLITE
}
DATABASES["default"] |= {"CONN_MAX_AGE": None, "CONN_HEALTH_CHECKS": True}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
LOGIN_URL = "accounts:sign-in"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = LOGIN_URL
PASSWORD_RESET_TIMEOUT = 24 * 3600
OTP_TOTP_ISSUER = f"AIDA {_SITE.hostname or ''}".strip()  # the name in the authenticator app
MAIL = {} if DEMO else mail_settings(env.ENVIRON, SITE_URL)
PROVIDER = {} if DEMO else provider_settings(env.ENVIRON, SITE_URL)
_VALIDATION = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATION}.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": f"{_VALIDATION}.UserAttributeSimilarityValidator"},
    {"NAME": f"{_VALIDATION}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATION}.NumericPasswordValidator"},
]

# By name and address together: an office behind one address is not locked out by one colleague.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_LOCKOUT_CALLABLE = "accounts.views.locked_out"
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["api.conventions.access.TokenOrSession"],
    "DEFAULT_PERMISSION_CLASSES": ["api.conventions.access.DeclaredRole"],
    "DEFAULT_THROTTLE_CLASSES": ["api.conventions.throttling.EachMinute"],
    "DEFAULT_PARSER_CLASSES": ["api.conventions.media.StrictJSONParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "api.conventions.media.AlwaysJSON",
    "DEFAULT_METADATA_CLASS": None,
    "EXCEPTION_HANDLER": "api.conventions.errors.answer_error",
    "DEFAULT_SCHEMA_CLASS": "api.conventions.openapi.Operation",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "AIDA",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SORT_OPERATIONS": False,
    "SORT_OPERATION_PARAMETERS": False,
    "PATH_CONVERTER_OVERRIDES": {"number": int, "card": UUID},
    "POSTPROCESSING_HOOKS": ["api.conventions.openapi.introduce"],
}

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
if LANGUAGE_CODE not in dict(LANGUAGES):
    raise ImproperlyConfigured("AIDA_LANGUAGE must be ca, es or en.")
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [BASE_DIR / "locale"]
TIME_ZONE: str = env.str("AIDA_TIME_ZONE", default="Europe/Madrid")
try:
    ZoneInfo(TIME_ZONE)
except (KeyError, ValueError, OSError) as error:
    raise ImproperlyConfigured("AIDA_TIME_ZONE must be a name such as Europe/Madrid.") from error

STATIC_URL = "/static/"
STATICFILES_DIRS = [
    BASE_DIR / "static",
    ("fonts", str(files("font_source_sans_pro") / "files")),
    ("fonts", str(files("font_source_serif_pro") / "files")),
]
WHITENOISE_USE_FINDERS = True

LOGGING = logging_settings(env.str("AIDA_LOG_FORMAT", default="") or "text")
