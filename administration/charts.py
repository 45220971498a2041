"""The fonds organisation chart, each fonds' classification chart, and their subdivisions."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse
from django.utils.translation import gettext as _

from accounts.models import User
from administration import chart_forms, outline, sheet_pages
from administration.chart_import import chart_import_page
from administration.chart_resources import ChartResource, FondsResource
from administration.editing import ActionAdmin, acting, number, tell
from administration.resources import SheetResource
from classification.models import Entry, Fonds, FondsGroup, Subdivision
from descriptions.actions.charts import delete_from_chart, save_in_chart
from history.models import ChangeSet


def _url(name: str, *args: object) -> str:
    return reverse(f"admin:classification_{name}", args=args)


def _links(model: str, add: str) -> dict[str, str]:
    """What a tree's toolbar leads to; its script puts the chosen line's key in place of 0."""
    return {"edit": _url(f"{model}_change", 0), "delete": _url(f"{model}_delete", 0), "add": add}


def _organisation() -> tuple[str, str]:
    return _("Quadre d'organització de fons"), _url("fonds_changelist")


def _in_chart(entry: Entry) -> str:
    return f"{_url('fonds_chart', entry.fonds_id)}#at-{outline.key_for(Entry, entry.pk)}"


class ChartItemAdmin(ActionAdmin[Any]):
    section = "charts"

    def save(self, item: Any, form: Any, by: User) -> ChangeSet:
        return save_in_chart(item, by=by)

    def delete(self, item: Any, by: User) -> ChangeSet:
        return delete_from_chart(item, by=by)

    def trail(self, item: Any) -> list[tuple[str, str]]:
        return [_organisation()]

    def home(self, item: Any) -> str:
        return f"{_url('fonds_changelist')}#at-{outline.key_for(type(item), item.pk)}"

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return redirect(_url("fonds_changelist"))


@admin.register(FondsGroup)
class GroupAdmin(ChartItemAdmin):
    form = chart_forms.GroupForm

    def blank(self, request: HttpRequest) -> FondsGroup:
        return FondsGroup(parent_id=number(request.GET.get("parent")) or None)

    def new_title(self, item: FondsGroup) -> str:
        return _("New group of fonds")


@admin.register(Fonds)
class FondsAdmin(ChartItemAdmin):
    form = chart_forms.FondsForm
    change_form_template = "administration/entry_form.html"

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        roots: QuerySet[Any] = Entry.objects.filter(parent=None)
        return roots

    def blank(self, request: HttpRequest) -> Entry:
        return Entry(group_id=number(request.GET.get("group")) or None)

    def new_title(self, item: Entry) -> str:
        return _("New fonds")

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("import/", self.import_view, "import"),
            self.route("import-chart/", self.chart_import_view, "import_chart"),
            self.route("export/", self.export_view, "export"),
            self.route("<object_id>/chart/", self.chart_view, "chart"),
            self.route("<object_id>/import/", self.chart_import_view, "import"),
            self.route("<object_id>/export/", self.export_view, "export"),
            *super().get_urls(),
        ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        if request.method == "POST":
            return _move(request)
        return self.page(
            request,
            "outline",
            title=_organisation()[0],
            rows=outline.organisation_lines(),
            links={
                "group": _links("fondsgroup", add=f"{_url('fonds_add')}?group=0"),
                "fonds": _links("fonds", add=f"{_url('entry_add')}?parent=0")
                | {"chart": _url("fonds_chart", 0)},
            },
            import_address=_url("fonds_import"),
            export_address=_url("fonds_export"),
        )

    def chart_view(self, request: HttpRequest, object_id: str) -> HttpResponse:
        fonds = self.find(request, object_id)
        if request.method == "POST":
            return _move(request)
        add = f"{_url('entry_add')}?parent=0"
        return self.page(
            request,
            "outline",
            fonds=fonds,
            title=str(fonds),
            trail=[(_organisation()[0], self.home(fonds))],
            rows=outline.chart_lines(fonds),
            links={"root": _links("fonds", add), "entry": _links("entry", add)},
            import_address=_url("fonds_import", fonds.pk),
            export_address=_url("fonds_export", fonds.pk),
        )

    def resource(self, request: HttpRequest, object_id: str | None) -> SheetResource:
        """A fonds' classification chart or, with no fonds, the organisation chart."""
        if object_id is None:
            return FondsResource()
        return ChartResource(self.find(request, object_id), acting(request))

    def import_view(self, request: HttpRequest) -> HttpResponse:
        return sheet_pages.import_page(self, request, FondsResource(), [_organisation()])

    def chart_import_view(self, request: HttpRequest, object_id: str | None = None) -> HttpResponse:
        fonds, trail = self.find(request, object_id) if object_id else None, [_organisation()]
        if fonds:
            trail.append((str(fonds), _url("fonds_chart", fonds.pk)))
        return chart_import_page(self, request, fonds, trail)

    def export_view(self, request: HttpRequest, object_id: str | None = None) -> HttpResponseBase:
        return sheet_pages.download(request, self.resource(request, object_id))


@admin.register(Entry)
class EntryAdmin(ChartItemAdmin):
    form = chart_forms.EntryForm
    change_form_template = "administration/entry_form.html"

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        below_a_fonds: QuerySet[Any] = Entry.objects.exclude(parent=None)
        return below_a_fonds

    def blank(self, request: HttpRequest) -> Entry:
        parent = get_object_or_404(Entry, pk=number(request.GET.get("parent")))
        return Entry(parent=parent, fonds_id=parent.fonds_id)

    def new_title(self, item: Entry) -> str:
        return _("New chart entry")

    def trail(self, item: Entry) -> list[tuple[str, str]]:
        return [_organisation(), (str(item.fonds), self.home(item))]

    def home(self, item: Entry) -> str:
        return _in_chart(item if item.pk else item.parent)

    def home_without(self, item: Entry) -> str:
        return _in_chart(item.parent)


@admin.register(Subdivision)
class SubdivisionAdmin(ChartItemAdmin):
    form = chart_forms.SubdivisionForm

    def blank(self, request: HttpRequest) -> Subdivision:
        return Subdivision(entry=get_object_or_404(Entry, pk=number(request.GET.get("entry"))))

    def new_title(self, item: Subdivision) -> str:
        return _("New subdivision")

    def trail(self, item: Subdivision) -> list[tuple[str, str]]:
        return [_organisation(), (str(item.entry), _in_chart(item.entry))]

    def home(self, item: Subdivision) -> str:
        return _url("fonds_change" if item.entry.is_fonds else "entry_change", item.entry_id)


def _move(request: HttpRequest) -> HttpResponse:
    node, target = _node(request.POST.get("node", "")), _node(request.POST.get("target", ""))
    try:
        if node is None or target is None:
            raise ValidationError(_("Someone has deleted it in the meantime."))
        changeset = outline.place(node, request.POST.get("where", ""), target, by=acting(request))
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
    else:
        tell(request, _("“%(name)s” has been moved.") % {"name": node}, changeset)
    return redirect(request.path)


def _node(key: str) -> outline.Node | None:
    kind, _dash, pk = key.partition("-")
    model = FondsGroup if kind == "group" else Entry
    node: outline.Node | None = model.objects.filter(pk=number(pk)).first()
    return node
