"""The review: what the import would do, the decisions that it asks for, and the go-ahead."""

from datetime import datetime
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from accounts.access import SignedInRequest, allow
from accounts.models import Role
from classification.lookup import find_fonds
from classification.models import Entry
from descriptions.method import BY_CODE, Format, State
from exchange.importing.options import Options
from exchange.wizard import boxes, uploads
from exchange.wizard.decisions import Questions
from exchange.wizard.frame import file_is_gone, find_upload, open_to_choices, step_page
from exchange.wizard.models import Upload
from exchange.wizard.preview import Preview
from exchange.wizard.review import Json
from jobs.models import Job
from tables.catalogue import TABLES


@allow(Role.ARCHIVIST)
@require_safe
@never_cache
def resume(request: SignedInRequest, pk: int) -> HttpResponse:
    """Wherever the import stands. Its jobs show their progress here."""
    upload = find_upload(request, pk)
    job = upload.job
    if upload.changeset_id:
        return redirect("import-result", upload.changeset_id)
    if not upload.has_file:
        uploads.discard(upload)
        return file_is_gone(request)
    if job and (not job.is_finished or not Preview.is_kept(upload.stored)):
        step = {uploads.OPENING: "opening", uploads.REVIEWING: "review"}.get(job.task, "writing")
        may_follow = Job.objects.visible_to(request.user).filter(pk=job.pk).exists()
        return step_page(request, upload, "job", step, job=job, may_follow=may_follow)
    if job and job.task != uploads.OPENING:
        return redirect("import-review", pk)
    return redirect("import-columns" if upload.choices else "import-sheets", pk)


@allow(Role.ARCHIVIST)
@never_cache
@open_to_choices
def review(request: SignedInRequest, upload: Upload) -> HttpResponse:
    by, job, posted = request.user, upload.job, request.method == "POST"
    if upload.running_job:
        return redirect(upload)
    stopped = job if job and job.status != Job.Status.DONE else None
    found, options = upload.current_review, upload.options
    if not found or (stopped and stopped.task == uploads.REVIEWING):
        if posted:
            uploads.start_review(upload, by=by)
            return redirect(upload)
        return step_page(request, upload, "unreviewed", "review", job=stopped)
    fonds = find_fonds(found["fonds"][0]) if len(found["fonds"]) == 1 else None
    questions = Questions(found, options, fonds, by)
    if posted and request.POST.get("review") != found["made_at"]:
        messages.warning(
            request, _("The file was checked again in another tab. This is the result.")
        )
        return redirect(upload)
    if posted:
        options = questions.answer(request.POST, boxes.with_defaults(options, request.POST))
        if questions.is_refused:
            messages.error(request, _("Some values cannot be used. They are marked below."))
        elif answer := _go_on(request, upload, options, found):
            return answer
    context = _outcome(found) | {
        "questions": questions,
        "missing": _missing(found, options, fonds),
        "options": options,
        "job": stopped,
    }
    return step_page(request, upload, "review", "review", **context)


def _go_on(
    request: SignedInRequest, upload: Upload, options: Options, found: Json
) -> HttpResponse | None:
    """Nothing is imported but what has been reviewed."""
    by, action, skip_errors = request.user, request.POST.get("action"), "skip" in request.POST
    if action == "add-terms":
        options.add_terms = True
    if action != "import" or uploads.within_rights(options, by) != upload.options:
        if action == "import":
            messages.info(request, _("Your choices changed, so the file is checked again first."))
        uploads.choose(upload, options, by=by)
        uploads.start_review(upload, by=by)
    elif found["skipped"] and not skip_errors:
        messages.error(request, _("Some rows have errors. Correct them, or choose to skip them."))
        return None
    else:
        uploads.start_import(upload, by=by, skip_errors=skip_errors)
    return redirect(upload)


def _outcome(found: Json) -> dict[str, Any]:
    for problem in (p for kind in ("errors", "remarks") for p in found[kind]["shown"]):
        problem["about"] = BY_CODE.get(problem["element"])
    fonds = [(code, find_fonds(code)) for code in found["fonds"][:20]]
    return {
        "review": found,
        "made_at": datetime.fromisoformat(found["made_at"]),
        "written": found["created"] + found["updated"],
        "fonds": fonds,
        "new_entries": max(found["new_entries"] - sum(not stored for _code, stored in fonds), 0),
        "every_format": list(Format),
        "states": [(one, found["states"][one]) for one in State if one in found["states"]],
        "formats": [(Format(int(one)), count) for one, count in found["formats"].items()],
        "new_terms": [(TABLES[key].label, count) for key, count in found["new_terms"].items()],
        "own_tables_lack": any(
            BY_CODE[one["element"]].table and BY_CODE[one["element"]].support_table.own
            for one in found["values"]
        ),
    }


def _missing(found: Json, options: Options, fonds: Entry | None) -> list[Json]:
    """Each with a box for its default, where one value for all the rows makes sense."""
    lines, offered = [], set()
    order = list(BY_CODE)
    for problem in sorted(found["missing"]["shown"], key=lambda one: order.index(one["element"])):
        element = BY_CODE[problem["element"]]
        line = problem | {"element": element}
        if (filler := boxes.default_that_fills(element)) and filler not in offered:
            offered.add(filler)
            line["box"] = boxes.box_for(filler.code, fonds, options.defaults.get(filler.code, ""))
        lines.append(line)
    return lines
