"""Reading the AIDA_S3_* variables. The settings call it, so it uses none."""

from collections.abc import Mapping
from importlib.util import find_spec
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured

_REQUIRED = {
    "endpoint": "AIDA_S3_ENDPOINT",
    "bucket": "AIDA_S3_BUCKET",
    "key_id": "AIDA_S3_ACCESS_KEY",
    "secret": "AIDA_S3_SECRET_KEY",
}


def bucket_settings(environment: Mapping[str, str]) -> dict[str, str]:
    """Empty when files stay in the data folder. Half a set-up is refused, never guessed at."""
    given = {k: v.strip() for k, v in environment.items() if k.startswith("AIDA_S3_") and v.strip()}
    if not given:
        return {}
    if missing := [variable for variable in _REQUIRED.values() if variable not in given]:
        raise ImproperlyConfigured(
            f"To keep files in S3, also set {', '.join(missing)}."
            " To keep them in AIDA_DATA_DIR, unset every AIDA_S3_ variable."
        )
    if not _is_server(given["AIDA_S3_ENDPOINT"]):
        raise ImproperlyConfigured("AIDA_S3_ENDPOINT must look like https://s3.example.org.")
    if not (find_spec("storages") and find_spec("boto3")):
        raise ImproperlyConfigured(
            "Keeping files in S3 needs AIDA's `s3` extra. Install AIDA again as `aida[s3]`,"
            " or run: pip install 'django-storages[s3]'"
        )
    return {key: given[variable] for key, variable in _REQUIRED.items()} | {
        "prefix": given.get("AIDA_S3_PREFIX", "").strip("/"),
        "region": given.get("AIDA_S3_REGION", "us-east-1"),
    }


def _is_server(address: str) -> bool:
    try:
        parts = urlsplit(address)
        named = bool(parts.hostname) and parts.port != 0 and "@" not in parts.netloc
    except ValueError:
        return False
    return named and parts.scheme in ("http", "https")
