"""JSON in and out."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import IO, Any

from django.utils.translation import gettext as _
from rest_framework.exceptions import ParseError
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import JSONParser
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request
from rest_framework.utils.json import strict_constant

from descriptions.validation.findings import quoted
from tables.folding import one_line


class StrictJSONParser(JSONParser):
    """UTF-8, and no key twice: the first value would be lost without a word."""

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        try:
            text = stream.read().decode("utf-8-sig")
            return json.loads(text, object_pairs_hook=_object, parse_constant=strict_constant)
        except (ValueError, RecursionError) as error:
            message = _("The body is not JSON in UTF-8 (%(cause)s). Correct it and send it again.")
            raise ParseError(message % {"cause": quoted(str(error))}) from error


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = {one_line(key): value for key, value in pairs}
    if len(found) < len(pairs):
        [(key, _times)] = Counter(one_line(key) for key, _value in pairs).most_common(1)
        raise ParseError(_("“%(name)s” is given twice. Give it once.") % {"name": quoted(key)})
    return found


class AlwaysJSON(DefaultContentNegotiation):
    """Whatever `Accept` says. This also leaves `?format=` free to mean a card's format."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type
