from typing import Any

from django.core.management.base import BaseCommand

from descriptions.method.reference import element_reference


class Command(BaseCommand):
    help = "Print the reference of the method's elements, as Markdown."

    def handle(self, *args: Any, **options: Any) -> None:
        self.stdout.write(element_reference())
