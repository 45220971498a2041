"""An export as the answer to a request."""

from contextlib import ExitStack
from tempfile import TemporaryFile
from typing import IO

from django.http import FileResponse, Http404

from accounts.models import User
from exchange.exporting import shelf
from exchange.exporting.finding_aid.as_html import content_policy
from exchange.exporting.orders import EXPORTING, Order
from jobs.models import Job
from stores.areas import EXPORTS


def download(order: Order) -> FileResponse:
    """Written to disk first: a failure is then an error, and a slow line holds no snapshot open."""
    name = order.file_name
    with ExitStack() as on_failure:
        file = on_failure.enter_context(TemporaryFile())
        order.write(file)
        on_failure.pop_all()
    file.seek(0)
    return _response(file, name, order.media_type, may_open=True)


def download_of(job: Job, user: User) -> FileResponse:
    """Only for whoever asked for it, and only while it is kept."""
    if job.task != EXPORTING or job.owner_id != user.pk or not (name := shelf.file_of(job)):
        raise Http404
    facts = job.result or {}
    return _response(EXPORTS.open(name), facts["name"], facts["media_type"], may_open=False)


def _response(file: IO[bytes], name: str, media_type: str, *, may_open: bool) -> FileResponse:
    is_page = media_type.startswith("text/html")
    attached = not (is_page and may_open)
    response = FileResponse(file, as_attachment=attached, filename=name, content_type=media_type)
    if is_page:
        response["Content-Security-Policy"] = f"{content_policy()}; frame-ancestors 'none'"
    return response
