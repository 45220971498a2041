"""The formats that take exchange values. To add one, declare its `Profile` and list it here."""

from exchange.archiva.profile import ARCHIVA
from exchange.exporting.bcnroc.profile import BCNROC
from exchange.iarxiu.profile import IARXIU

PROFILES = {
    profile.key: profile
    for profile in (
        BCNROC,
        IARXIU,
        ARCHIVA,
    )
}
