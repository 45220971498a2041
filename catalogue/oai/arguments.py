"""Which arguments each verb takes, and how they are written."""

import re
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime, time
from typing import NamedTuple

from catalogue.oai.errors import OaiError, bad_argument

TOKEN = "resumptionToken"
LONGEST_ARGUMENT = 2_000
Arguments = Mapping[str, str]


class _Takes(NamedTuple):
    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()


_LISTS = _Takes(("metadataPrefix",), ("from", "until", "set", TOKEN))
_VERBS = {
    "Identify": _Takes(),
    "ListMetadataFormats": _Takes((), ("identifier",)),
    "ListSets": _Takes((), (TOKEN,)),
    "ListIdentifiers": _LISTS,
    "ListRecords": _LISTS,
    "GetRecord": _Takes(("identifier", "metadataPrefix")),
}
_WORD = r"[A-Za-z0-9\-_.!~*'()]+"
_SYNTAX = {"metadataPrefix": re.compile(_WORD), "set": re.compile(f"{_WORD}(?::{_WORD})*")}
_MOMENT = re.compile(r"\d{4}-\d\d-\d\d(T([01]\d|2[0-3]):\d\d:\d\dZ)?", re.ASCII)


def read_arguments(given: Iterable[tuple[str, list[str]]]) -> Arguments:
    """The verb and the rest, by name. Raises badVerb or badArgument."""
    lists: dict[str, list[str]] = {}
    for name, values in given:
        lists.setdefault(name, []).extend(values)
    verbs = lists.get("verb", [])
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb, of these: {', '.join(_VERBS)}.")
    takes = _VERBS[verbs[0]]
    for name, values in lists.items():
        if name not in ("verb", *takes.required, *takes.optional):
            raise bad_argument(f"{verbs[0]} takes no argument “{name[:50]}”.")
        if len(values) > 1:
            raise bad_argument(f"Give {name} only once.")
        fits = name not in _SYNTAX or _SYNTAX[name].fullmatch(values[0])
        if not fits or not 0 < len(values[0]) <= LONGEST_ARGUMENT:
            raise bad_argument(f"The value of {name} is empty or badly written.")
    arguments = {name: values[0] for name, values in lists.items()}
    if TOKEN in arguments:
        if arguments.keys() != {"verb", TOKEN}:
            raise bad_argument(f"{TOKEN} goes with the verb alone.")
    elif missing := [name for name in takes.required if name not in arguments]:
        raise bad_argument(f"{verbs[0]} needs {' and '.join(missing)}.")
    date_range(arguments)
    return arguments


def date_range(arguments: Arguments) -> tuple[datetime | None, datetime | None]:
    """Both ends are included: a day lasts until its last second."""
    since, until = arguments.get("from"), arguments.get("until")
    ends = _moment("from", since, time.min), _moment("until", until, time(23, 59, 59))
    if since and until and len(since) != len(until):
        raise bad_argument("Give from and until alike: both as days, or both as seconds.")
    if since and until and since > until:
        raise bad_argument("from is later than until.")
    return ends


def _moment(name: str, text: str | None, of_a_day: time) -> datetime | None:
    if text is None:
        return None
    refusal = bad_argument(f"Write {name} as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.")
    if not (match := _MOMENT.fullmatch(text)):
        raise refusal
    try:
        moment = datetime.fromisoformat(text.removesuffix("Z"))
    except ValueError:
        raise refusal from None
    return datetime.combine(moment, moment.time() if match[1] else of_a_day, UTC)


def datestamp(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"
