"""Rendering the form, and the parts of it that follow the typing."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import get_template, render_to_string
from django.urls import reverse

from accounts.access import SignedInRequest
from classification.models import Entry
from descriptions.centres import centres_of
from descriptions.description import Description
from descriptions.editor.kept_aside import asides
from descriptions.editor.merging import Merge
from descriptions.editor.sheet import Sheet
from descriptions.method import Element, Format
from descriptions.method import elements as el
from descriptions.method.formats import UNITS
from descriptions.models import Card

ICONS = ("fonds", "grouping", "file", "photograph", "audiovisual", "sound", "visual", "text")


def form_page(
    request: SignedInRequest,
    opened: Description,
    sheet: Sheet,
    *,
    focus: Element | None = None,
    refusals: Sequence[str] = (),
    merged: Merge | None = None,
    then_next: bool = False,
    failed: bool = False,
) -> HttpResponse:
    """`failed` puts the summary of faults first, with the focus on it."""
    card, rows = opened.card, sheet.rows
    centres = list(centres_of(request.user))
    if el.centre_code in rows:
        rows[el.centre_code].centres = centres
    kept = asides(card, sheet.boxes, sheet.one.card.kept)
    for aside in kept:
        if aside.box:
            rows[aside.box].asides.append(aside)
    if not (failed or merged):
        rows[focus if focus and focus in rows else sheet.first_to_type()].focused = True
    if opened.centre not in centres:
        centres.insert(0, opened.centre)
    context = way_to(opened.entry, opened.parent) | {
        "opened": opened,
        "card": card,
        "sheet": sheet,
        "boxes": sheet.boxes,
        "format": Format(sheet.boxes.format),
        "formats": [Format(number) for number in sorted(UNITS)] if card.is_unit else [],
        "centres": centres if card.is_unit and not card.parent_id and len(centres) > 1 else [],
        "homeless": [aside for aside in kept if not aside.box],
        "holds_cards": card.pk
        and card.is_composite
        and Card.objects.filter(parent=card.pk).exists(),
        "action": reverse("card-edit", args=[card.uuid]) if card.pk else request.get_full_path(),
        "unsaved": request.method == "POST",
        "failed": failed,
        "refusals": refusals,
        "merged": merged,
        "run": request.GET.get("as"),
        "suffix": "-next" if then_next else "",
    }
    if card.pk:
        context["back"] = reverse("card", args=[card.uuid])
    return render(request, "editor/form.html", context)


def live_review(sheet: Sheet) -> JsonResponse:
    """The same fragments that the page is made of, for its script to swap in."""
    notes = get_template("editor/notes.html")
    rows = {element.code: row for element, row in sheet.rows.items()}
    return JsonResponse(
        {
            "state": render_to_string("editor/state.html", {"sheet": sheet}),
            "lacks": render_to_string("editor/lacks.html", {"sheet": sheet}),
            "notes": {code: notes.render({"row": row}).strip() for code, row in rows.items()},
            "shown": {
                code: row.shown
                for code, row in rows.items()
                if row.widget == "shown" and row.element is not el.relations
            },
            "inherited": {code: row.shown for code, row in rows.items() if row.inherited},
            "invalid": {code: row.culprits for code, row in rows.items() if row.findings},
        }
    )


def way_to(entry: Entry, parent: Description | None) -> dict[str, Any]:
    """The breadcrumb of a place, and its page."""
    crumbs = [
        (reverse("entry", args=[above.pk]), f"{above.code} {above.name}")
        for above in entry.get_ancestors(include_self=True)
    ]
    units = [*parent.ancestors, parent] if parent else []
    crumbs += [(reverse("card", args=[unit.card.uuid]), unit.label) for unit in units]
    return {"crumbs": crumbs, "back": crumbs[-1][0]}
