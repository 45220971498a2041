"""How many requests a caller may send in a minute. Each process counts its own."""

import math
import time
from typing import TYPE_CHECKING

from django.conf import settings
from django.core.cache import cache
from rest_framework.request import Request
from rest_framework.throttling import BaseThrottle

if TYPE_CHECKING:
    from rest_framework.views import APIView

WINDOW = 60  # seconds
STRANGERS_SHARE = 10  # an address without a token gets a tenth


class EachMinute(BaseThrottle):
    """One counter a minute: the stock throttle rewrites a list of times at every request."""

    def allow_request(self, request: Request, view: "APIView") -> bool:
        caller, most = f"user:{request.user.pk}", settings.API_RATE
        if not request.user.is_authenticated:
            caller = f"address:{request.META.get('REMOTE_ADDR')}"
            most = math.ceil(most / STRANGERS_SHARE)
        if most <= 0:
            return True
        minute, self._elapsed = divmod(time.time(), WINDOW)
        key = f"api:{caller}:{minute}"
        cache.add(key, 0, WINDOW)
        try:
            return bool(cache.incr(key) <= most)
        except ValueError:  # the cache dropped it in between
            return True

    def wait(self) -> float:
        return WINDOW - self._elapsed
