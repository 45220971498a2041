"""Connecting to a PostgreSQL that other machines share. The settings import it."""

from typing import Any

# A job and the write lock are held for as long as their connection lasts. When a machine loses
# power nothing closes it, and by default the server would wait two hours to find out.
_SERVER_SIDE = "-c tcp_keepalives_idle=30 -c tcp_keepalives_interval=10 -c tcp_keepalives_count=3"
_OUR_SIDE = {
    "application_name": "aida",
    "connect_timeout": 10,
    "keepalives_idle": 30,
    "keepalives_interval": 10,
    "keepalives_count": 3,
}


def with_keepalives(database: dict[str, Any]) -> dict[str, Any]:
    """Whatever the URL itself says wins."""
    stated = database.get("OPTIONS", {})
    options = f"{_SERVER_SIDE} {stated.get('options', '')}".strip()
    return database | {"OPTIONS": _OUR_SIDE | stated | {"options": options}}
