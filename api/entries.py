"""Fonds and the entries of their classification charts."""

from typing import Any

from django.db.models import QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.conventions.endpoint import Endpoint, written
from api.conventions.errors import about, refuse
from api.conventions.inputs import Code, Id, Input, Shape, Text
from api.conventions.items import OneItem, described_as
from api.conventions.lookups import entry_numbered, fonds_named
from api.conventions.paging import Paged, page_of, paged
from classification.levels import CHART_LEVELS
from classification.models import LONGEST_CODE, LONGEST_NAME, Entry
from descriptions.actions.charts import delete_from_chart, save_in_chart
from history.models import Action, ChangeSet
from tables.folding import key_of

LEVELS = [level.value for level in CHART_LEVELS]


class SubdivisionShape(Shape):
    code = serializers.CharField()
    name = serializers.CharField()


class EntryShape(Shape):
    id = serializers.IntegerField()
    fonds = serializers.CharField(source="fonds.code", help_text="The code of its fonds.")
    parent = serializers.IntegerField(
        source="parent_id", allow_null=True, help_text="Null for a fonds."
    )
    code = serializers.CharField()
    name = serializers.CharField()
    level = serializers.ChoiceField([*LEVELS, ""])
    withheld = serializers.BooleanField(help_text="Nothing in it may be shown to the public.")
    position = serializers.CharField(help_text="Siblings sort by it, byte by byte.")
    subdivisions = SubdivisionShape(many=True)


class EntryInput(Input):
    id = serializers.IntegerField(read_only=True)
    fonds = Code(required=False, help_text="With no `parent`, it hangs from this fonds.")
    parent = Id(required=False, allow_null=True, help_text="With neither, a new entry is a fonds.")  # type: ignore[assignment]
    code = Text(max_length=LONGEST_CODE)
    name = Text(max_length=LONGEST_NAME)
    level = serializers.ChoiceField([*LEVELS, ""], required=False)
    withheld = serializers.BooleanField(required=False)
    position = Text(read_only=True)
    subdivisions = SubdivisionShape(many=True, read_only=True)


class EntryFilters(Paged):
    fonds = Code(required=False, help_text="The code of a fonds.")
    parent = Id(required=False)  # type: ignore[assignment]
    code = Code(required=False)
    level = serializers.ChoiceField(LEVELS, required=False)


class Entries(Endpoint):
    readers, writers, query = Role.READER, Role.ADMINISTRATOR, EntryFilters

    @extend_schema(operation_id="list_entries", responses=page_of(EntryShape))
    def get(self, request: Request) -> Response:
        """List chart entries

        A fonds is the entry at the root of its chart.
        """
        asked = self.asked
        wanted = {name: asked[name] for name in ("parent", "level") if name in asked}
        keys = {"fonds": "fonds__key", "code": "key"}
        wanted |= {lookup: key_of(asked[name]) for name, lookup in keys.items() if name in asked}
        return paged(self, _entries().filter(**wanted), _shown)

    @extend_schema(operation_id="create_entry", request=EntryInput, responses={201: EntryShape})
    def post(self, request: Request) -> Response:
        """Create a fonds or a chart entry"""
        entry = _filled(Entry(), EntryInput.read(request.data))
        changeset = save_in_chart(entry, by=self.user)
        shown = EntryShape(_entries().get(pk=entry.pk)).data
        return written(shown, changeset, location=reverse("api:entry", args=[entry.pk]))


class AllFonds(Endpoint):
    readers, query = Role.READER, Paged

    @extend_schema(operation_id="list_fonds", tags=["entries"], responses=page_of(EntryShape))
    def get(self, request: Request) -> Response:
        """List the fonds"""
        return paged(self, _entries().filter(parent=None), _shown)


@described_as("a chart entry", EntryShape, EntryInput)
class OneEntry(OneItem[Entry]):
    change, shape, takes = Action.CHART, EntryShape, EntryInput

    def rows(self) -> QuerySet[Entry]:
        return _entries()

    def save(self, item: Entry, sent: dict[str, Any], within: ChangeSet) -> None:
        save_in_chart(_filled(item, sent), by=self.user, within=within)

    def remove(self, item: Entry) -> ChangeSet:
        return delete_from_chart(item, by=self.user)


def _entries() -> QuerySet[Entry]:
    entries: QuerySet[Entry] = Entry.objects.select_related("fonds")
    return entries.prefetch_related("subdivisions")


def _shown(entries: list[Entry]) -> list[Any]:
    return list(EntryShape(entries, many=True).data)


def _filled(entry: Entry, sent: dict[str, Any]) -> Entry:
    for name in sent.keys() & {"code", "name", "level", "withheld"}:
        setattr(entry, name, sent[name])
    entry.parent = _above(entry, sent)
    return entry


def _above(entry: Entry, sent: dict[str, Any]) -> Entry | None:
    pk, code = sent.get("parent", entry.parent_id), sent.get("fonds", "")
    with about("parent"):
        above = entry_numbered(pk) if pk else None
    if not code or (not above and key_of(code) in (key_of(entry.code), entry.key)):
        return above  # a fonds names itself as its fonds
    with about("fonds"):
        fonds = fonds_named(code)
    if above and above.fonds_id != fonds.pk:
        raise refuse("fonds", _("Its parent is in another fonds. Leave this out, or correct it."))
    return above or fonds
