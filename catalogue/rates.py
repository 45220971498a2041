"""How often one anonymous reader may ask. Each web process counts for itself."""

import ipaddress
import math
import threading
from collections import OrderedDict
from time import monotonic

from django.http import HttpRequest

MINUTE = 60
READERS_REMEMBERED = 50_000


class Allowances:
    """A reader may spend a minute's requests at once, and earns them back at an even pace."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._paid_until: OrderedDict[str, float] = OrderedDict()

    def wait_for(self, reader: str, a_minute: int, cost: int = 1) -> int:
        """Spend `cost` requests and return 0, or else the seconds until the reader may."""
        if a_minute <= 0:
            return 0
        now = monotonic()
        with self._lock:
            until = max(self._paid_until.get(reader, now), now)
            until += min(cost, a_minute) * MINUTE / a_minute
            if (early := until - now - MINUTE) > 0.001:
                return math.ceil(early)
            self._paid_until[reader] = until
            self._paid_until.move_to_end(reader)
            if len(self._paid_until) > READERS_REMEMBERED:
                self._paid_until.popitem(last=False)
        return 0

    def forget(self) -> None:
        with self._lock:
            self._paid_until.clear()


ALLOWANCES = Allowances()


def reader_of(request: HttpRequest) -> str:
    """The address, which the server takes from a trusted proxy only. IPv6 counts by network."""
    given: str = request.META.get("REMOTE_ADDR", "")
    try:
        address = ipaddress.ip_address(given)
    except ValueError:
        return given
    if isinstance(address, ipaddress.IPv6Address):
        return str(address.ipv4_mapped or ipaddress.ip_network((int(address), 64), strict=False))
    return given
