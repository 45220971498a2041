"""An export as a job."""

from typing import Any

from accounts.models import User
from exchange.exporting import shelf
from exchange.exporting.destination import whole_file
from exchange.exporting.orders import EXPORTING, Order
from jobs.progress import Progress
from jobs.queue import task


@task(EXPORTING)
def export(*, by: User, progress: Progress, order: dict[str, Any]) -> dict[str, Any]:
    asked, path = Order.from_json(order, by=by), shelf.new_path(by.pk)
    name = asked.file_name
    with whole_file(str(path)) as file:
        cards = asked.write(file, progress)
    facts = {"cards": cards, "name": name, "size": path.stat().st_size}
    facts["remarks"] = asked.scope.remarks
    return facts | {"media_type": asked.media_type, "file": path.name}
