"""A set for each fonds, named by its code."""

import re
from urllib.parse import unquote

from django.db.models import Exists, OuterRef

from classification.models import Fonds
from descriptions.publishing.models import Record

_NOT_ALLOWED = re.compile(r"[^A-Za-z0-9\-_.!*'()]")


def set_spec(code: str) -> str:
    """A character that the protocol forbids here becomes `~` and its bytes: `A 1` is `A~201`."""
    return _NOT_ALLOWED.sub(lambda found: "~" + found[0].encode().hex("~").upper(), code)


def fonds_code(spec: str) -> str | None:
    """None if no code is written so."""
    code = unquote(spec.replace("~", "%"))
    return code if set_spec(code) == spec and "\0" not in code else None


def public_sets() -> list[tuple[str, str]]:
    """The spec and the name of each fonds that has something public."""
    showing = Record.objects.filter(fonds_id=OuterRef("pk"), deleted=False)
    fonds = Fonds.roots.filter(Exists(showing)).values_list("code", "name")
    return [(set_spec(code), name) for code, name in fonds]
