"""Every route, as a stranger, a reader, another centre's archivist and an administrator."""

import json
from contextlib import suppress
from copy import copy
from urllib.parse import urlsplit

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import HttpResponse
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import URLResolver, get_resolver, resolve

from accounts.access import rule_for
from accounts.models import Role
from api.tokens import issue_token, use_token
from catalogue.models import Catalogue
from descriptions.bulk.applying import apply_plan
from descriptions.bulk.models import Plan, PlannedCard
from tests.accounts.routes.itinerary import itinerary
from tests.accounts.routes.scene import PRIVATE, UNPUBLISHED, Scene
from tests.accounts.routes.stops import OWNER, Stop
from tests.accounts.routes.watching import Watcher
from tests.conftest import signed_in

# Anyone who writes may preview a change to any cards. What counts is what applying it does.
PREVIEWS = {Plan._meta.db_table, PlannedCard._meta.db_table}


class Visitor:
    def __init__(self, name, user):
        self.name, self.user = name, user
        self._client = signed_in(user) if user else Client()
        self._client.raise_request_exception = False
        self._cookies = copy(self._client.cookies)
        self._headers = {}
        if user:
            use_token(key := issue_token(user))
            self._headers["Authorization"] = f"Token {key}"

    def meets(self, rule):
        return not isinstance(rule, Role) or bool(self.user and self.user.has_role(rule))

    def send(self, stop):
        is_api = stop.address.startswith("/api/v")
        if stop.method == "GET":
            content = ("",)
        elif isinstance(stop.body, bytes):
            content = stop.body, "application/octet-stream"
        elif is_api and "file" not in stop.body:
            content = json.dumps(stop.body, default=str), "application/json"
        else:
            fields = {name: one() if callable(one) else one for name, one in stop.body.items()}
            content = encode_multipart(BOUNDARY, fields), MULTIPART_CONTENT
        self._client.cookies = copy(self._cookies)
        headers = self._headers if is_api else {}
        return self._client.generic(stop.method, stop.address, *content, headers=headers)


class Walk:
    def __init__(self, scene, visitors, folder):
        self.scene, self.visitors, self.watch = scene, visitors, Watcher(folder)
        self.faults = []

    def try_stop(self, stop, visitors):
        for visitor in visitors:
            response, changes, blame = self._visit(visitor, stop)
            if visitor.name not in stop.who:
                self._check_unharmed(changes, blame)
                blame("was let in", not stop.writes and not is_refusal(response))
            elif stop.writes:
                blame("changed nothing", not (changes.altered or changes.added - PREVIEWS))
            else:
                blame("was refused", is_refusal(response) or response.status_code >= 400)
                blame(f"altered {changes.altered}", changes.altered)

    def try_bare(self, method, address, visitors):
        """With nothing in it, a request of any method must at least do no harm."""
        for visitor in visitors:
            _, changes, blame = self._visit(visitor, Stop(frozenset(), method, address, {}))
            self._check_unharmed(changes, blame)

    def _visit(self, visitor, stop):
        with self.watch() as changes:
            response = visitor.send(stop)
            text = response.getvalue().decode(errors="replace")
            if stop.writes and visitor.user:
                self._apply_new_plans(visitor.user)

        def blame(fault, happened):
            if happened:
                where = f"{stop.method} {stop.address} ({response.status_code})"
                self.faults.append(f"{visitor.name} {fault}: {where}")

        blame("met a failure", response.status_code >= 500)
        blame("saw what is the owner's", visitor.name not in OWNER and PRIVATE in text)
        blame("saw what is unpublished", not visitor.user and UNPUBLISHED in text)
        stopped = is_refusal(response) or response.status_code == 405
        blame("passed the route's rule", not stopped and not visitor.meets(rule_of(stop.address)))
        return response, changes, blame

    def _apply_new_plans(self, user):
        for plan in Plan.objects.filter(owner=user, pk__gt=self.scene.plan.pk, changeset=None):
            with suppress(PermissionDenied, ValidationError):
                apply_plan(plan, by=user)

    @staticmethod
    def _check_unharmed(changes, blame):
        touched = changes.altered | (changes.added - PREVIEWS)
        blame(f"changed {sorted(touched)}", touched)


def is_refusal(response):
    asked_to_sign_in = response.get("Location", "").startswith("/accounts/sign-in/?next=")
    return asked_to_sign_in or response.status_code in (401, 403, 404)


def routes(resolver=None, prefix="", namespaces=()):
    for one in (resolver or get_resolver()).url_patterns:
        route = prefix + (str(one.pattern).removeprefix("^") if prefix else str(one.pattern))
        if isinstance(one, URLResolver):
            yield from routes(one, route, [*namespaces, one.namespace])
        else:
            yield route, rule_for(one.callback, list(namespaces))


def route_of(address):
    return resolve(urlsplit(address).path).route


def rule_of(address):
    match = resolve(urlsplit(address).path)
    return rule_for(match.func, match.namespaces)


def bare_error(request, template, context, status):
    return HttpResponse(str(context), status=status)


@pytest.fixture
def walk(archive, archivist, reader, administrator, settings, tmp_path, monkeypatch):
    monkeypatch.delenv("AIDA_ARCHIVA_URL", raising=False)
    settings.MEDIA_ROOT, settings.API_RATE, settings.PUBLIC_RATE = tmp_path, 0, 0
    # Half the answers are refusals, and drawing the whole page of each would double the time.
    monkeypatch.setattr("aida.errors.render", bare_error)
    scene = Scene(archive, archivist)
    users = {"anonymous": None, "reader": reader, "outsider": scene.outsider}
    users |= {"owner": archivist, "administrator": administrator}
    return Walk(scene, [Visitor(*pair) for pair in users.items()], tmp_path)


def telling(stop, visitors):
    """Of those who may use a stop, the least trusted shows that a write is sound."""
    allowed = [visitor for visitor in visitors if visitor.name in stop.who]
    if stop.writes:
        return [visitor for visitor in visitors if visitor not in allowed[1:]]
    return [one for one in visitors if one.name != "owner" or one in allowed[:1]]


def other_requests(stops, methods):
    addresses = {route_of(stop.address): stop.address for stop in reversed(stops)}
    tried = {(route_of(stop.address), stop.method) for stop in stops}
    for route, address in addresses.items():
        yield from ((method, address) for method in methods if (route, method) not in tried)


def test_each_route_lets_in_those_it_should_and_nobody_else(walk):
    stops, rules = itinerary(walk.scene), dict(routes())
    assert [route for route, rule in rules.items() if rule is None] == [], "Declare their rule."
    unwalked = rules.keys() - {route_of(stop.address) for stop in stops}
    assert not unwalked, f"Add to itinerary.py: {' '.join(sorted(unwalked))}"
    for stop in stops:
        walk.try_stop(stop, telling(stop, walk.visitors))
    for method, address in other_requests(stops, ["GET", "POST"]):
        past_the_rule = [one for one in walk.visitors[:3] if one.meets(rule_of(address))]
        walk.try_bare(method, address, past_the_rule[-1:])
    assert not walk.faults, "\n".join(walk.faults)

    Catalogue.objects.update(opened=False)
    public = [one for one in stops if one.address.startswith(("/catalogue/", "/oai", "/sitemap"))]
    assert [one.address for one in public if not is_refusal(walk.visitors[0].send(one))] == []


@pytest.mark.thorough
def test_every_visitor_with_every_method(walk):
    stops = itinerary(walk.scene)
    for stop in stops:
        walk.try_stop(stop, walk.visitors)
    for request in other_requests(stops, ["GET", "POST", "PUT", "PATCH", "DELETE"]):
        walk.try_bare(*request, walk.visitors[:3])
    assert not walk.faults, "\n".join(walk.faults)
