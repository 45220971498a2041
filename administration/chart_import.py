"""Importing a classification chart: choose the file, see the tree that it makes, confirm."""

from typing import Any

from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from administration.chart_resources import ChartResource
from administration.editing import ActionAdmin, acting, number, tell
from administration.sheet_pages import ConfirmForm, UploadForm, keep
from classification.lookup import find_fonds
from classification.models import Entry
from descriptions.validation.findings import Severity
from exchange.importing.charts.report import MOST_OUTLINED, ChartReport
from exchange.importing.charts.roles import Role
from exchange.importing.options import Options
from exchange.wizard.forms import FondsForm
from history.models import ChangeSet
from stores import uploads
from stores.areas import SHEETS

ROLES = {
    Role.CODE: _("Code of the entry"),
    Role.NAME: _("Name of the entry"),
    Role.PARENT: _("Entry above it"),
    Role.LEVEL: _("Level or depth"),
    Role.PATH: _("Path in the hierarchy"),
    Role.ID: _("Identifier of the row"),
    Role.TIER: _("Names of one level"),
    Role.IGNORE: _("Not imported"),
}
_READ_AS = ROLES | {Role.TIER_CODE: _("Codes of one level")}
_MOST_LISTED = 100


class ChartFondsForm(FondsForm):
    file_may_name_it = False


class ChartFileForm(UploadForm):
    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.fields["file"].label = gettext("File of the chart")
        self.fields["file"].help_text += ", EAD"


class ChartConfirmForm(ConfirmForm):
    prefix = "kept"  # the form of the fonds has a `name` too


def chart_import_page(
    pages: ActionAdmin[Any], request: HttpRequest, fonds: Entry | None, trail: list[tuple[str, str]]
) -> HttpResponse:
    """With no fonds, the page asks for one, which may be new."""
    posted, by = request.POST if request.method == "POST" else None, acting(request)
    confirm = ChartConfirmForm(posted)
    is_uploading = posted is not None and not confirm.is_valid()
    form = ChartFileForm(posted, request.FILES) if is_uploading else None
    fonds_form = None if fonds else ChartFondsForm(posted, Options(), by)
    if fonds_form and fonds_form.is_valid():
        chosen = fonds_form.applied_to(Options())
        fonds = find_fonds(chosen.fonds) or Entry(code=chosen.fonds, name=chosen.fonds_name)
    if form and form.is_valid():
        file = form.cleaned_data["file"]
        confirm = ChartConfirmForm({"kept-upload": keep(file), "kept-name": file.name})
    context: dict[str, Any] = {
        "form": form or ChartFileForm(),
        "fonds_form": fonds_form,
        "confirm": confirm if confirm.is_valid() else None,
        "trail": trail,
        "home": trail[-1][1],
        "advice": ChartResource.advice,
    }
    if fonds and confirm.is_valid():
        kept, is_confirmed = confirm.cleaned_data, request.POST.get("action") == "import"
        choices = _choices(request.POST)
        try:
            with uploads.kept(SHEETS, kept["upload"].hex) as path:
                report = ChartResource(fonds, by).import_file(
                    path,
                    kept["name"],
                    dry_run=not is_confirmed,
                    skip_errors=not is_confirmed or "skip" in request.POST,
                    **choices,
                )
        except ValidationError as refusal:
            context["refusals"] = refusal.messages
        else:
            if report.changeset:
                return _imported(pages, request, report)
            context |= _review(report, request.POST) | {"fonds": fonds, "name": kept["name"]}
    return pages.page(request, "chart_import", **context)


def _choices(posted: QueryDict) -> dict[str, Any]:
    roles = {key.removeprefix("role-"): posted[key] for key in posted if key.startswith("role-")}
    return {
        "sheets": posted.getlist("sheet"),
        "columns": {letter: role for letter, role in roles.items() if role},
        "header_row": min(number(str(posted["header"])), 1000) if posted.get("header") else None,
    }


def _review(report: ChartReport, posted: QueryDict) -> dict[str, Any]:
    chosen = _choices(posted)
    problems = report.problems()
    sheet = next((one for one in report.sheets if one.is_imported), None)
    errors = [one for one in problems if one.finding.severity == Severity.ERROR]
    return {
        "report": report,
        "errors": errors[:_MOST_LISTED],
        "remarks": problems[len(errors) :][:_MOST_LISTED],
        "most_outlined": MOST_OUTLINED,
        "roles": ROLES,
        "sheet": sheet,
        "columns": [
            (column, _READ_AS[column.role], chosen["columns"].get(column.letter))
            for column in (sheet.columns if sheet else ())
        ],
        "header_row": chosen["header_row"],
        "fonds_fields": [(key, posted[key]) for key in ChartFondsForm.base_fields if key in posted],
        # The button that imports sends what was reviewed, whatever has been touched since.
        "reviewed": [
            (key, value)
            for key, values in posted.lists()
            if key in ("sheet", "header") or key.startswith("role-")
            for value in values
        ],
    }


def _imported(pages: ActionAdmin[Any], request: HttpRequest, report: ChartReport) -> HttpResponse:
    message = gettext("Imported. New: %(created)d. Changed: %(updated)d.") % report.summary()
    tell(request, message, ChangeSet.objects.filter(pk=report.changeset or 0).first())
    fonds = find_fonds(report.fonds[0])
    return redirect(pages.address("chart", fonds and fonds.pk))
