from typing import Any

from django.core.management.base import BaseCommand
from django.utils.translation import gettext as _

from descriptions.models import Card
from descriptions.search import index
from descriptions.surroundings import describe_each
from history.database import batches, write_lock


class Command(BaseCommand):
    help = "Write the search index again from the cards. The archive can stay in use meanwhile."

    def handle(self, *args: Any, **options: Any) -> None:
        pks = list(Card.objects.order_by("pk").values_list("pk", flat=True))
        for batch in batches(pks):
            with write_lock():
                index.replace(list(describe_each(batch)))
        with write_lock():
            index.remove_orphans()
        self.stdout.write(_("Cards indexed: %(count)d") % {"count": len(pks)})
