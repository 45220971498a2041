"""An export as a job."""

from typing import Any

from accounts.models import User
from exchange.exporting import shelf
from exchange.exporting.orders import EXPORTING, Order
from jobs.progress import Progress
from jobs.queue import task
from stores.areas import EXPORTS


@task(EXPORTING)
def export(*, by: User, progress: Progress, order: dict[str, Any]) -> dict[str, Any]:
    asked, stored = Order.from_json(order, by=by), shelf.new_name(by.pk)
    name = asked.file_name
    with EXPORTS.writing(stored) as file:
        cards = asked.write(file, progress)
    facts = {"cards": cards, "name": name, "size": EXPORTS.size(stored)}
    facts["remarks"] = asked.scope.remarks
    return facts | {"media_type": asked.media_type, "file": stored}
