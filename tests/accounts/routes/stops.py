"""The words in which the itinerary is written."""

from typing import NamedTuple

# The owner is the archivist whose centre and things the scene holds; the outsider works in another.
ADMINISTRATORS = frozenset({"administrator"})
OWNER_ALONE = frozenset({"owner"})
OWNER = OWNER_ALONE | ADMINISTRATORS
ARCHIVISTS = OWNER | {"outsider"}
SIGNED_IN = ARCHIVISTS | {"reader"}
ANYONE = SIGNED_IN | {"anonymous"}
NOBODY = frozenset()


class Stop(NamedTuple):
    who: frozenset[str]
    method: str
    address: str
    body: dict | bytes
    writes: bool = False


def shows(who, *addresses):
    """These get a page, and the others are refused."""
    return [Stop(who, "GET", address, {}) for address in addresses]


def takes(who, address, body=None, method="POST"):
    """From these the request changes something, so it is a sound one. From the others, nothing."""
    return [Stop(who, method, address, body or {}, writes=True)]


def answers(who, address, body=None):
    """A POST that these may send, and that need change nothing."""
    return [Stop(who, "POST", address, body or {})]
