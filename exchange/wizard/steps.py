"""The pages between the upload and the review."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.access import SignedInRequest, allow
from accounts.models import Role, User
from classification.lookup import find_fonds
from descriptions.method import elements as el
from descriptions.pages.outcomes import number_in, refusal_as_message
from exchange import targets
from exchange.wizard import boxes, mappings, sheet_choice, uploads
from exchange.wizard.forms import FondsForm, GeneralForm
from exchange.wizard.frame import find_upload, open_to_choices, step_page
from exchange.wizard.models import Mapping, Upload
from exchange.wizard.preview import Preview
from exchange.wizard.target_menu import TargetMenu

_NAMING_A_FONDS = {el.fonds_code.code, el.fonds_name.code}


@allow(Role.ARCHIVIST)
@never_cache
@open_to_choices
def sheets(request: SignedInRequest, upload: Upload) -> HttpResponse:
    if upload.is_finding_aid:
        return redirect("import-defaults", upload.pk)
    preview, options, posted = Preview.load(upload.stored), upload.options, _posted(request)
    columns = preview.columns(options)
    named = any(
        one.target in _NAMING_A_FONDS
        or (one.target == el.level.code and any(v.lower().startswith("fon") for v in one.samples))
        for one in columns
        if one.samples
    )
    form = FondsForm(posted, options, request.user, named_by_file=named or bool(upload.review))
    shown = sheet_choice.show_sheets(preview, options, posted)
    if form.is_valid():
        with refusal_as_message(request):
            chosen = sheet_choice.with_sheets(form.applied_to(options), shown)
            chosen = sheet_choice.keeping_own_columns(options, chosen, preview)
            chosen = sheet_choice.with_format_of_template(chosen, preview)
            uploads.choose(upload, chosen, by=request.user)
            return redirect("import-columns", upload.pk)
    context: dict[str, Any] = {"fonds_form": form, "sheets": shown, "notes": preview.notes}
    if not upload.choices and any(column.target == targets.OWN_CHECK for column in columns):
        context["is_export"] = True
    else:
        context |= _offers(upload, [column.name for column in columns], request.user)
    return step_page(request, upload, "sheets", "sheets", **context)


def _offers(upload: Upload, columns: list[str], by: User) -> dict[str, Any]:
    """The ways to skip the steps. Those that fit are put forward until the user starts choosing."""
    saved = [one for one in Mapping.objects.defer("choices") if bool(one.columns) == bool(columns)]
    if upload.choices:
        return {"mappings": saved}
    return {
        "mappings": saved,
        "fitting": mappings.best_fitting(saved, columns),
        "earlier": mappings.earlier_choices(upload, columns, by=by),
    }


@allow(Role.ARCHIVIST)
@require_POST
@open_to_choices
def use_mapping(request: SignedInRequest, upload: Upload) -> HttpResponse:
    if earlier := number_in(request.POST.get("earlier")):
        mapping = mappings.mapping_of(find_upload(request, earlier))
    else:
        mapping = get_object_or_404(Mapping, pk=number_in(request.POST.get("mapping")))
    try:
        options, warnings = mappings.fitted(mapping, Preview.load(upload.stored))
    except ValidationError as refusal:
        messages.error(request, " ".join(refusal.messages))
        return redirect("import-sheets", upload.pk)
    if uploads.within_rights(options, request.user) != options:
        warnings.append(_("The mapping's choices that need an administrator were left out."))
    if warnings:
        messages.warning(request, " ".join(warnings[:20]))
    uploads.choose(upload, options, by=request.user)
    uploads.start_review(upload, by=request.user)
    return redirect(upload)


@allow(Role.ARCHIVIST)
@never_cache
@open_to_choices
def columns(request: SignedInRequest, upload: Upload) -> HttpResponse:
    if upload.is_finding_aid:
        return redirect("import-defaults", upload.pk)
    options = upload.options
    found = Preview.load(upload.stored).columns(options)
    keys = options.keys
    if posted := _posted(request):
        if posted.getlist("column") != [column.name for column in found]:
            messages.error(request, _("The sheet was changed in another tab. Check the columns."))
            return redirect("import-columns", upload.pk)
        known = targets.target_choices()
        for number, column in enumerate(found):
            target = posted.get(f"target-{number}", "")
            column.target = target if target in known else column.target
        keys = [column.name for column in found if column.name in posted.getlist("key")]
        if any(column.target != targets.KEEP for column in found):
            chosen = replace(options, columns={one.name: one.target for one in found}, keys=keys)
            uploads.choose(upload, chosen, by=request.user)
            return redirect("import-defaults", upload.pk)
        messages.error(request, _("Say what at least one column holds."))
    menu = TargetMenu()
    lines = [(number, column, menu.choosing(column.target)) for number, column in enumerate(found)]
    context = {
        "columns": [line for line in lines if line[1].samples],
        "empty_columns": [line for line in lines if not line[1].samples],
        "names": [column.name for column in found],
    }
    return step_page(request, upload, "columns", "columns", keys=keys, **context)


@allow(Role.ARCHIVIST)
@never_cache
@open_to_choices
def defaults(request: SignedInRequest, upload: Upload) -> HttpResponse:
    options, posted, by = upload.options, _posted(request), request.user
    form = GeneralForm(posted, options, by)
    fonds_form = (
        FondsForm(posted, options, by, named_by_file=True) if upload.is_finding_aid else None
    )
    if posted:
        options = boxes.with_defaults(options, posted)
        if form.is_valid() and (fonds_form is None or fonds_form.is_valid()):
            options = form.applied_to(fonds_form.applied_to(options) if fonds_form else options)
            uploads.choose(upload, options, by=by)
            uploads.start_review(upload, by=by)
            return redirect(upload)
    fonds = find_fonds(options.fonds)
    context = {
        "boxes": boxes.default_boxes(options, Preview.load(upload.stored).columns(options), fonds),
        "others": [boxes.box_for(element.code, fonds) for element in boxes.TAKING_DEFAULTS],
    } | (_offers(upload, [], by) if upload.is_finding_aid else {})
    return step_page(
        request, upload, "defaults", "defaults", form=form, fonds_form=fonds_form, **context
    )


def _posted(request: SignedInRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None
