"""What the form's scripts ask while someone types."""

from django.core.exceptions import ValidationError
from django.http import Http404, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification import lookup
from descriptions.actions.terms import propose_term
from tables.catalogue import TERM_TABLES, Table
from tables.folding import fold, key_of, one_line
from tables.models import LONGEST_NAME, Term
from tables.vocabulary import Vocabulary, guesses, type_ahead

_MOST = 50
Option = dict[str, str]


@allow(Role.ARCHIVIST)
@require_GET
def terms(request: SignedInRequest, table: str) -> HttpResponse:
    """`close` says that nothing matched and these are guesses; `known`, that the text is a term."""
    support_table, text, vocabulary = _table(table), _asked(request), Vocabulary()
    found = type_ahead(support_table, text, _MOST)
    exact = vocabulary.find(support_table, text) if text else None
    if exact and exact.status != Term.Status.RETIRED:
        found = [exact, *(term for term in found if term != exact)]
    close = guesses(support_table, text) if text and not found else ()
    options = [_term_option(term) for term in found] or [{"value": name} for name in close]
    return JsonResponse({"options": options, "close": bool(close), "known": bool(exact)})


@allow(Role.ARCHIVIST)
@require_GET
def entries(request: SignedInRequest, fonds_id: int) -> HttpResponse:
    """After a whole code come its subdivisions, as `J100 E40`."""
    text = _asked(request)
    options = _subdivided(fonds_id, text)
    offered = {option["value"] for option in options}
    options += [
        {"value": entry.code, "detail": entry.name}
        for entry in lookup.type_ahead(text, fonds_id, _MOST)
        if not entry.is_fonds and entry.code not in offered
    ]
    return JsonResponse({"options": options, "close": False, "known": True})


@allow(Role.ARCHIVIST)
@require_POST
def propose(request: SignedInRequest, table: str) -> HttpResponse:
    name, definition = one_line(request.POST.get("name", "")), request.POST.get("definition", "")
    try:
        if not 0 < len(name) <= LONGEST_NAME:
            message = _("Write the term, in %(count)d characters at most.")
            raise ValidationError(message % {"count": LONGEST_NAME})
        term = propose_term(_table(table), name, by=request.user, definition=definition)
    except ValidationError as refusal:
        return JsonResponse({"error": " ".join(refusal.messages)}, status=400)
    return JsonResponse(_term_option(term))


@allow(Role.ARCHIVIST)
@require_GET
@never_cache
def session(request: SignedInRequest) -> HttpResponse:
    """Asked before posting: is the user still signed in? Signing in again changes the token."""
    return JsonResponse({"token": get_token(request)})


def _table(key: str) -> Table:
    if key not in TERM_TABLES:
        raise Http404
    return TERM_TABLES[key]


def _asked(request: SignedInRequest) -> str:
    return one_line(request.GET.get("q", "")[:LONGEST_NAME])


def _term_option(term: Term) -> Option:
    proposed = term.status == Term.Status.PROPOSED
    detail = _("awaits approval") if proposed else one_line(term.definition or term.group)[:120]
    return {"value": term.notation, "detail": detail}


def _subdivided(fonds_id: int, text: str) -> list[Option]:
    head, _space, last = text.rpartition(" ")
    whole = lookup.find_entry(fonds_id, text) if text else None
    found = whole or (lookup.find_entry(fonds_id, head) if head else None)
    if found is None:
        return []
    entry, chosen = found
    code = " ".join([entry.code, *(one.code for one in chosen)])
    name = ". ".join([entry.name, *(one.name for one in chosen)])
    return [{"value": code, "detail": name}] * bool(whole) + [
        {"value": f"{code} {one.code}", "detail": f"{name}. {one.name}"}
        for one in lookup.subdivisions_for(entry)
        if one not in chosen and (whole or key_of(last) in f"{key_of(one.code)} {fold(one.name)}")
    ]
