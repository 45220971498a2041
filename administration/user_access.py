"""What an administrator can do about a user's ways in."""

from django.conf import settings
from django.http import Http404, HttpRequest
from django.utils.translation import gettext as _

from accounts import links
from accounts.log.recording import Happened, record
from accounts.models import User
from accounts.provider import identities
from accounts.second_factor import devices
from administration.editing import acting, number, tell


def password_link(request: HttpRequest, user: User) -> str:
    record(Happened.LINK_MADE, by=acting(request), account=user)
    path = links.new_password_path(user)
    return settings.SITE_URL + path if settings.SITE_URL else request.build_absolute_uri(path)


def withdraw(request: HttpRequest, user: User) -> None:
    """Take away the way in that the pressed button names."""
    by, what = acting(request), request.POST.get("withdraw", "")
    if what == "two-step" and user != by:  # one's own is turned off with a code
        devices.remove_second_factor(user, by=by)
        tell(request, _("The app and the recovery codes are forgotten."))
    elif what == "identity":
        identities.unlink(user, by=by)
        tell(request, _("The provider’s account has been unlinked."))
    elif what == "sessions":
        user.end_sessions()
        record(Happened.SIGNED_OUT, by=by, account=user)
        tell(request, _("%(user)s has been signed out everywhere.") % {"user": user})
    elif what.startswith("token-"):
        for token in user.tokens.filter(pk=number(what.removeprefix("token-"))):
            token.revoke(by=by)
            tell(request, _("The token “%(name)s” no longer works.") % {"name": token})
    else:
        raise Http404


def shut_out(user: User, *, by: User) -> None:
    """For good: letting the user in again brings back no token and no session."""
    user.end_sessions()
    for token in user.tokens.all():
        token.revoke(by=by)
