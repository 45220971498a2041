"""Filling the tables in bulk: the manual's values, and the terms that an import adds."""

import json
from collections.abc import Sequence
from pathlib import Path

from django.conf import settings

from history.database import BATCH, write_lock
from tables.models import Spelling, Term


def load_tables() -> None:
    """Give a new archive the manual's values. From then on the tables are the archive's own."""
    if Term.objects.exists():
        return
    listed = json.loads((Path(settings.FIXTURES_DIR) / "terms.json").read_text("utf-8"))
    with write_lock():
        if not Term.objects.exists():
            insert_terms(
                [
                    Term(table=table, origin=term["name"], **term)
                    for table, terms in listed.items()
                    for term in terms
                ]
            )


def insert_terms(terms: Sequence[Term]) -> None:
    """Insert terms whose spellings are known to be free."""
    Term.objects.bulk_create(terms, BATCH)
    Spelling.objects.bulk_create([one for term in terms for one in term.new_spellings()], BATCH)
