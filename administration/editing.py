"""What every admin page shares: writes go through actions, and refusals keep what was typed."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from django.contrib import admin, messages
from django.contrib.admin.utils import unquote
from django.core.exceptions import ValidationError
from django.core.paginator import Page
from django.db import models
from django.forms import ModelForm
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.template.response import TemplateResponse
from django.urls import URLPattern, path, reverse
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from accounts.models import User
from history.models import ChangeSet
from tables.folding import one_line

M = TypeVar("M", bound=models.Model)


def acting(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def tell(request: HttpRequest, message: str, changeset: ChangeSet | None = None) -> None:
    """Say what was done, with a button that undoes it."""
    tags = ""
    if changeset and changeset.pk:
        tags = f"undo {reverse('admin:history_changeset_undo', args=[changeset.pk])}"
    messages.success(request, message, extra_tags=tags)


def number(text: str | None) -> int:
    """A primary key from the address or a form; 0, which nothing has, if it is not one."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 18 else 0


class ActionAdmin(admin.ModelAdmin[M]):
    """A subclass says how to `save` and `delete`, and the `home` that one returns to."""

    section: str
    change_form_template = "administration/form.html"
    actions: Any = None
    preserve_filters = False
    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER
    list_per_page = 100

    def save(self, item: M, form: ModelForm[M], by: User) -> ChangeSet | None:
        raise NotImplementedError

    def delete(self, item: M, by: User) -> ChangeSet | None:
        raise NotImplementedError

    def uses(self, item: Any) -> dict[str, int]:
        return dict(item.uses())

    def home(self, item: M) -> str:
        return self.address("changelist")

    def trail(self, item: M) -> list[tuple[str, str]]:
        """The breadcrumb above the item's pages, as (label, address)."""
        return []

    def new_title(self, item: M) -> str:
        raise NotImplementedError

    def blank(self, request: HttpRequest) -> M:
        """What the page for adding starts from."""
        return self.model()

    def address(self, page: str, *args: object) -> str:
        return reverse(f"admin:{self.opts.app_label}_{self.opts.model_name}_{page}", args=args)

    def route(self, pattern: str, view: Callable[..., Any], page: str) -> URLPattern:
        name = f"{self.opts.app_label}_{self.opts.model_name}_{page}"
        return path(pattern, self.admin_site.admin_view(view), name=name)

    def find(self, request: HttpRequest, object_id: str) -> M:
        if (item := self.get_object(request, str(number(unquote(object_id))))) is None:
            raise Http404
        return item

    def page(self, request: HttpRequest, name: str, /, **context: Any) -> HttpResponse:
        return render(request, f"administration/{name}.html", {"section": self.section, **context})

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: Any = None,
    ) -> HttpResponse:
        item = self.find(request, object_id) if object_id else self.blank(request)
        form = self.form(request.POST if request.method == "POST" else None, instance=item)
        try:
            if form.is_valid():
                return self.saved(request, form, self.save(item, form, acting(request)))
        except ValidationError as refusal:
            for field, errors in refusal.update_error_dict({}).items():
                form.add_error(field if field in form.fields else None, errors)
        return self.form_page(request, form, object_id)

    def saved(
        self, request: HttpRequest, form: ModelForm[M], changeset: ChangeSet | None
    ) -> HttpResponse:
        tell(request, _("“%(name)s” has been saved.") % {"name": form.instance}, changeset)
        again = "_addanother" in request.POST
        return redirect(request.get_full_path() if again else self.home(form.instance))

    def form_page(
        self, request: HttpRequest, form: ModelForm[M], object_id: str | None
    ) -> HttpResponse:
        item = self.find(request, object_id) if object_id else self.blank(request)
        context = {
            "section": self.section,
            "form": form,
            "item": item,
            "title": str(item) if item.pk else self.new_title(item),
            "trail": self.trail(item),
            "home": self.home(item),
            "delete_address": item.pk and self.address("delete", item.pk),
            "uses": item.pk and self.uses(item),
        }
        return render(request, self.change_form_template, context)

    def delete_view(
        self, request: HttpRequest, object_id: str, extra_context: Any = None
    ) -> HttpResponse:
        item = self.find(request, object_id)
        name, home, refusals = str(item), self.home(item), []
        afterwards = self.home_without(item)
        context = {"item": item, "home": home, "trail": self.trail(item)}
        if request.method == "POST":
            try:
                changeset = self.delete(item, acting(request))
            except ValidationError as refusal:
                refusals = refusal.messages
            else:
                tell(request, _("“%(name)s” has been deleted.") % {"name": name}, changeset)
                return redirect(afterwards)
        return self.page(request, "delete", uses=self.uses(item), refusals=refusals, **context)

    def home_without(self, item: M) -> str:
        return self.home(item)

    def history_view(
        self, request: HttpRequest, object_id: str, extra_context: Any = None
    ) -> HttpResponse:
        return redirect("admin:history_changeset_changelist")

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        # Django's admin would take a filter that was left empty for "equal to nothing".
        asked = {name: one_line(str(value)) for name, value in request.GET.items() if value}
        request.GET = QueryDict(urlencode(asked))
        context = {"section": self.section, **(extra_context or {})}
        response = super().changelist_view(request, context)
        if listing := getattr(response, "context_data", {}).get("cl"):
            shown = listing.page_num if listing.multi_page else 1
            context["page"] = Page(listing.result_list, shown, listing.paginator)
            cast(TemplateResponse, response).context_data = {"cl": listing, **context}
        return response
