from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError

from accounts.models import User
from descriptions.method import Format
from exchange.exporting.destination import whole_file
from exchange.wizard.blank import write_blank


class Command(BaseCommand):
    help = "Write a blank XLSX inventory of one format, with drop-downs and help."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("format", type=int, choices=Format.values)
        parser.add_argument("-o", "--output", metavar="FILE", required=True)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            with whole_file(options["output"]) as file:
                write_blank(file, Format(options["format"]), by=User.command_line())
        except ValidationError as refusal:
            raise CommandError(" ".join(refusal.messages)) from refusal
