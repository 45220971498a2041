"""The server's log: plain warnings, or a line of JSON for each request and job.

The settings import it, so it uses none. An address is never logged, only its route: an address can
hold a reset link or what somebody searched for.
"""

import json
import logging
import traceback
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

from django.core.exceptions import ImproperlyConfigured
from django.db import OperationalError
from django.http import HttpRequest
from django.utils.functional import empty

current_request: ContextVar[HttpRequest | None] = ContextVar("request", default=None)

# What a line may be given as `extra`.
_FACTS = ("status", "duration_ms", "job", "task", "job_status", "user")


def logging_settings(format: str) -> dict[str, Any]:
    if format not in ("text", "json"):
        raise ImproperlyConfigured("AIDA_LOG_FORMAT must be text or json.")
    routine = {"level": "INFO" if format == "json" else "WARNING"}
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "filters": {"routes": {"()": RoutesForAddresses}},
        "formatters": {
            "text": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
            "json": {"()": JsonLines},
        },
        "handlers": {
            "stderr": {"class": "logging.StreamHandler", "formatter": format, "filters": ["routes"]}
        },
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {
            "aida.requests": routine,
            "aida.security": routine,
            "jobs": routine,
            "django": {"handlers": [], "level": "ERROR"},
            "django.security.DisallowedHost": {"level": "CRITICAL"},  # its page says what to do
            "waitress.queue": {"level": "ERROR"},
        },
    }


class RoutesForAddresses(logging.Filter):
    """Django and Waitress name the address of a request that fails."""

    def filter(self, record: logging.LogRecord) -> bool:
        if record.name == "waitress" and " while serving " in str(record.msg):
            record.msg, record.args = str(record.msg).partition(" while serving ")[0], ()
        elif (request := _request_of(record)) and len(request.path) > 1:
            message = record.getMessage()
            for path in (request.path.encode("unicode_escape").decode(), request.path):
                message = message.replace(path, route_of(request) or "(no route)")
            record.msg, record.args = message, ()
        return True


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, object] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
            "process": record.process,
        }
        if request := _request_of(record):
            line |= {
                "request_id": getattr(request, "id", None),
                "method": request.method,
                "route": route_of(request),
                "user": _user_of(request),
            }
        line |= {name: getattr(record, name) for name in _FACTS if hasattr(record, name)}
        if record.exc_info and (error := record.exc_info[1]):
            line["error"] = type(error).__name__
            line["traceback"] = _traceback(error)
        return json.dumps(line, default=str)


def route_of(request: HttpRequest) -> str | None:
    return f"/{match.route}" if (match := request.resolver_match) else None


def _request_of(record: logging.LogRecord) -> HttpRequest | None:
    named = getattr(record, "request", None)
    return named if isinstance(named, HttpRequest) else current_request.get()


def _user_of(request: HttpRequest) -> str | None:
    """Only if the request has looked it up already: the database may be what is failing."""
    user = getattr(request, "user", None)
    if getattr(user, "_wrapped", None) is empty:
        return None
    return getattr(user, "username", None) or None


def _traceback(last: BaseException) -> str:
    """An error's own words may quote what a user typed, so only the system's are kept."""
    chain: list[BaseException] = []
    error: BaseException | None = last
    while error is not None and error not in chain:
        chain.append(error)
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    lines = []
    for error in reversed(chain):
        lines += traceback.format_tb(error.__traceback__)
        said = str(error).partition("\n")[0] if isinstance(error, OperationalError) else None
        said = error.strerror if isinstance(error, OSError) else said
        lines += [f"{type(error).__name__}: {said}\n" if said else f"{type(error).__name__}\n"]
    return "".join(lines)
