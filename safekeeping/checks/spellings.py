"""The folded forms by which terms and chart entries are found."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from classification.models import Entry
from history.database import batches, write_lock
from jobs.progress import Progress
from safekeeping.checks.problems import Check, Problem, keys_of, row_named
from tables.folding import key_of
from tables.models import Spelling, Term


def _find(progress: Progress) -> Iterator[Problem]:
    for pks in keys_of(Term.objects.all()):
        stored = defaultdict(set)
        spellings = Spelling.objects.filter(term__in=pks).values_list("term", "table", "key")
        for term_id, table, key in spellings:
            stored[term_id].add((table, key))
        for term in Term.objects.filter(pk__in=pks):
            if stored[term.pk] != {(term.table, key) for key in term.spelling_keys()}:
                where = f"{row_named(Term, term.pk)} ({term.name})"
                yield Problem(where, _("It is not found by its own spellings."), (Term, term.pk))
    for pk, term_id in Spelling.objects.exclude(term__in=Term.objects.all()).values_list(
        "pk", "term"
    ):
        yield Problem(row_named(Spelling, pk), _("Its term is gone."), (Term, term_id))
    for pks in keys_of(Entry.objects.all()):
        for pk, code, key in Entry.objects.filter(pk__in=pks).values_list("pk", "code", "key"):
            if key != key_of(code):
                where = f"{row_named(Entry, pk)} ({code})"
                yield Problem(where, _("It is not found by its own spellings."), (Entry, pk))


def _mend(keys: Sequence[Any]) -> None:
    """Two that have come to share a spelling stay as problems, for someone to tell apart."""
    for pks in batches(pk for model, pk in keys if model is Term):
        with write_lock():
            Spelling.objects.filter(term__in=pks).delete()
            spellings = [
                s for term in Term.objects.filter(pk__in=pks) for s in term.new_spellings()
            ]
            Spelling.objects.bulk_create(spellings, ignore_conflicts=True)
    for pks in batches(pk for model, pk in keys if model is Entry):
        with write_lock():
            for pk, code in list(Entry.objects.filter(pk__in=pks).values_list("pk", "code")):
                with suppress(IntegrityError), transaction.atomic():
                    Entry.objects.filter(pk=pk).update(key=key_of(code))


CHECK = Check("spellings", gettext_lazy("The spellings of terms and codes"), _find, _mend)
