"""The admin site: its front page, and the product's own pages for signing in."""

from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, URLResolver, path

from accounts.models import User
from accounts.views import SignOut
from administration.changes import latest_changesets
from administration.status.page import status_page
from classification.models import Entry
from tables.catalogue import TABLES
from tables.models import Term


class Site(admin.AdminSite):
    final_catch_all_view = False

    def __init__(self) -> None:
        super().__init__()
        self.disable_action("delete_selected")  # it would go round the actions and the history

    def get_urls(self) -> list[URLPattern | URLResolver]:
        return [path("status/", self.admin_view(status_page), name="status"), *super().get_urls()]

    def index(self, request: HttpRequest, extra_context: Any = None) -> TemplateResponse:
        context = {
            "section": "index",
            "fonds": Entry.objects.filter(parent=None).count(),
            "entries": Entry.objects.exclude(parent=None).count(),
            "tables": len(TABLES),
            "terms": Term.objects.count(),
            "proposed": Term.objects.filter(status=Term.Status.PROPOSED).count(),
            "users": User.objects.filter(is_active=True).count(),
            "changesets": latest_changesets()[:8],
        }
        return TemplateResponse(request, "administration/index.html", context)

    def app_index(self, request: HttpRequest, app_label: str, extra_context: Any = None) -> Any:
        return redirect("admin:index")

    def login(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("admin:index")  # Django's own form would skip the second step

    def logout(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return SignOut.as_view()(request)

    def password_change(self, request: HttpRequest, extra_context: Any = None) -> Any:
        return redirect("accounts:password")

    password_change_done = password_change
