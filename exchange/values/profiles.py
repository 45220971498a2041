"""The formats that take exchange values. To add one, declare its `Profile` and list it here."""

from exchange.exporting.bcnroc.profile import BCNROC

PROFILES = {profile.key: profile for profile in (BCNROC,)}
