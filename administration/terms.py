"""The tables and their terms."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import ValidationError
from django.db.models import Count, OuterRef, Q, QuerySet, Subquery
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.urls import URLPattern, reverse
from django.utils.http import url_has_allowed_host_and_scheme, urlencode
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from accounts.models import User
from administration import sheet_pages
from administration.editing import ActionAdmin, acting, number, tell
from administration.term_forms import MergeForm, TermForm
from administration.term_resources import TermResource
from classification.models import Entry
from descriptions.actions.recovery import long_change_set
from descriptions.actions.terms import delete_term, merge_terms, reject_term, save_term
from descriptions.method import ELEMENTS
from history.models import Action, ChangeSet
from tables.catalogue import TABLES, TERM_TABLES, Table
from tables.folding import key_of, one_line
from tables.models import Spelling, Term

MOST_CANDIDATES = 5_000
MOST_COUNTED = 20


@admin.register(Term)
class TermAdmin(ActionAdmin[Term]):
    section = "tables"
    form = TermForm
    change_form_template = "administration/term_form.html"
    change_list_template = "administration/terms.html"
    search_fields = ("name",)
    list_select_related = ("proposed_by",)
    actions = ("approve", "retire", "reject", "merge")

    def save(self, item: Term, form: Any, by: User) -> ChangeSet:
        return save_term(item, by=by)

    def delete(self, item: Term, by: User) -> ChangeSet:
        return delete_term(item, by=by)

    def blank(self, request: HttpRequest) -> Term:
        if (table := _table(request)) is None or table.closed:
            raise Http404
        return Term(table=table.key)

    def new_title(self, item: Term) -> str:
        return _("New term")

    def home(self, item: Term) -> str:
        return self.trail(item)[-1][1]

    def trail(self, item: Term) -> list[tuple[str, str]]:
        return self.trail_to(item.support_table)

    def trail_to(self, table: Table | None) -> list[tuple[str, str]]:
        tables = self.address("changelist")
        this = [(table.label, f"{tables}?table={table.key}")] if table else []
        return [(_("Tables"), tables), *this]

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("import/", self.import_view, "import"),
            self.route("export/", self.export_view, "export"),
            self.route("merge/", self.merge_view, "merge"),
            *super().get_urls(),
        ]

    def get_ordering(self, request: HttpRequest) -> list[Any]:
        table = _table(request)
        if table and not table.own:
            return ["pk"]  # the manual's order
        folded_name = Spelling.objects.filter(term=OuterRef("pk")).order_by("pk").values("key")[:1]
        return [Subquery(folded_name).asc(), "pk"]

    def get_search_results(
        self, request: HttpRequest, queryset: QuerySet[Term], search_term: str
    ) -> tuple[QuerySet[Term], bool]:
        if words := one_line(search_term).split()[:8]:
            spelled = Spelling.objects.filter(*(Q(key__contains=key_of(word)) for word in words))
            queryset = queryset.filter(pk__in=spelled.values("term"))
        return queryset, False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        table = _table(request)
        if not any(request.GET.values()):
            proposed = Term.objects.filter(status=Term.Status.PROPOSED).count()
            return self.page(request, "tables", rows=self.tables(), proposed=proposed)
        context = {
            "table": table,
            "title": table.label if table else _("Terms of all tables"),
            "trail": self.trail_to(None),
            "proposals": Term.objects.filter(status=Term.Status.PROPOSED).exists(),
            "statuses": Term.Status.choices,
        }
        return super().changelist_view(request, context)

    def tables(self) -> list[dict[str, Any]]:
        counts = dict(Term.objects.values_list("table").annotate(Count("pk")))
        counts["fonds"] = Entry.objects.filter(parent=None).count()
        counts["classification"] = Entry.objects.exclude(parent=None).count()
        charts = reverse("admin:classification_fonds_changelist")
        return [
            {
                "table": table,
                "address": charts if table.chart else self.trail_to(table)[-1][1],
                "elements": [element.code for element in ELEMENTS if element.table == table.key],
                "count": counts.get(table.key, 0),
            }
            for table in TABLES.values()
        ]

    def approve(self, request: HttpRequest, terms: QuerySet[Term]) -> None:
        _set_status(request, terms, Term.Status.ACCEPTED)

    def retire(self, request: HttpRequest, terms: QuerySet[Term]) -> None:
        _set_status(request, terms, Term.Status.RETIRED)

    def reject(self, request: HttpRequest, terms: QuerySet[Term]) -> None:
        message = _("“%(name)s” has been rejected. The cards that used it keep its wording aside.")
        for term in terms:
            try:
                tell(request, message % {"name": term}, reject_term(term, by=acting(request)))
            except ValidationError as refusal:
                messages.error(request, f"{term}: {' '.join(refusal.messages)}")

    def merge(self, request: HttpRequest, terms: QuerySet[Term]) -> HttpResponse:
        chosen = urlencode({"term": [term.pk for term in terms]}, doseq=True)
        return redirect(f"{self.address('merge')}?{chosen}")

    def merge_view(self, request: HttpRequest) -> HttpResponse:
        terms = list(Term.objects.filter(pk__in=map(number, request.GET.getlist("term"))))
        if len({term.table for term in terms}) != 1:
            messages.error(request, _("Choose two or more terms of the same table."))
            return redirect(self.address("changelist"))
        first, posted = terms[0], request.POST if request.method == "POST" else None
        uses = {term: sum(term.uses().values()) for term in terms[:MOST_COUNTED]}
        commonest = max(uses, key=uses.__getitem__).name if len(terms) > 1 else ""
        form = MergeForm(first.support_table, posted, one_line(request.GET.get("into", commonest)))
        if form.is_valid():
            into = form.cleaned_data["into"]
            try:
                changeset = merge_terms(terms, into=into, by=acting(request))
            except ValidationError as refusal:
                form.add_error(None, refusal.messages)
            else:
                tell(request, _("Merged into “%(name)s”.") % {"name": into}, changeset)
                return redirect(_back(request) or self.home(into))
        others = Term.objects.filter(table=first.table, status=Term.Status.ACCEPTED)
        names = others.order_by("name").values_list("name", flat=True)[:MOST_CANDIDATES]
        candidates = dict.fromkeys([*(term.name for term in terms if len(terms) > 1), *names])
        context = {
            "terms": [(term, uses.get(term)) for term in terms],
            "trail": self.trail(first),
            "home": _back(request) or self.home(first),
            "candidates": candidates,
        }
        return self.page(request, "merge", form=form, **context)

    def import_view(self, request: HttpRequest) -> HttpResponse:
        trail = self.trail_to(_table(request))
        return sheet_pages.import_page(self, request, _resource(request), trail)

    def export_view(self, request: HttpRequest) -> HttpResponseBase:
        return sheet_pages.download(request, _resource(request))


def _back(request: HttpRequest) -> str:
    """The page of this site that sent the user here, if it asked to be returned to."""
    back = request.GET.get("back", "")
    is_local = back.startswith("/") and url_has_allowed_host_and_scheme(back, None)
    return back if is_local and back.isprintable() else ""


def _table(request: HttpRequest) -> Table | None:
    key = request.GET.get("table")
    if key and key not in TERM_TABLES:
        raise Http404
    return TERM_TABLES[key] if key else None


def _resource(request: HttpRequest) -> TermResource:
    return TermResource(table.key if (table := _table(request)) else "")


def _set_status(request: HttpRequest, ticked: QuerySet[Term], status: Term.Status) -> None:
    terms, by = list(ticked.exclude(status=status)), acting(request)
    label = ", ".join(term.name for term in terms)
    try:
        with long_change_set(Action.TABLE, by, label) as changeset:
            for term in terms:
                term.status = status
                save_term(term, by=by, within=changeset)
    except ValidationError as refusal:
        messages.error(request, f"{term}: {' '.join(refusal.messages)}")
    else:
        message = ngettext(
            "%(count)d term has changed status.", "%(count)d terms have changed status.", len(terms)
        )
        tell(request, message % {"count": len(terms)}, changeset)
