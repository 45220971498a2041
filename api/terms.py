"""The terms of the support tables."""

from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.models import Role
from api.conventions.endpoint import Endpoint, written
from api.conventions.errors import refuse
from api.conventions.inputs import Code, Id, Input, Shape, Text
from api.conventions.items import OneItem, described_as
from api.conventions.paging import Paged, page_of, page_size, paged
from descriptions.actions import terms as actions
from history.models import Action, ChangeSet
from tables.catalogue import TERM_TABLES
from tables.folding import key_of
from tables.models import LONGEST_NAME, Term
from tables.vocabulary import Vocabulary, type_ahead

MOST_VARIANTS = MOST_MERGED = 1_000
OFFERED = 20


class TermShape(Shape):
    id = serializers.IntegerField()
    table = serializers.ChoiceField(list(TERM_TABLES))
    name = serializers.CharField()
    code = serializers.CharField()
    group = serializers.CharField()
    definition = serializers.CharField()
    variants = serializers.SerializerMethodField(help_text="Other spellings that stand for it.")
    status = serializers.ChoiceField(Term.Status.values)

    def get_variants(self, term: Term) -> list[str]:
        return term.variants.splitlines()


class TermInput(Input):
    id = serializers.IntegerField(read_only=True)
    table = serializers.ChoiceField(list(TERM_TABLES))
    name = Text(max_length=LONGEST_NAME)
    code = Code(required=False, allow_blank=True)
    group = Code(required=False, allow_blank=True)
    definition = Text(required=False, allow_blank=True, max_length=200_000)
    variants = serializers.ListField(child=Code(), required=False, max_length=MOST_VARIANTS)
    status = serializers.ChoiceField(
        Term.Status.values, required=False, help_text="Changing it approves or retires the term."
    )


class MergeInput(Input):
    terms = serializers.ListField(child=Id(), min_length=1, max_length=MOST_MERGED)


class TermFilters(Paged):
    table = serializers.ChoiceField(list(TERM_TABLES), required=False)
    status = serializers.ChoiceField(Term.Status.values, required=False)
    name = Code(required=False, help_text="A name, code or variant; case and accents aside.")
    q = Code(required=False, help_text="With `table`: the form's type-ahead, in one page.")


class Terms(Endpoint):
    readers, writers, query = Role.READER, Role.ARCHIVIST, TermFilters

    @extend_schema(operation_id="list_terms", responses=page_of(TermShape))
    def get(self, request: Request) -> Response:
        """List terms"""
        asked = self.asked
        terms = Term.objects.filter(**{n: asked[n] for n in ("table", "status") if n in asked})
        if "name" in asked:
            tables = [asked["table"]] if "table" in asked else list(TERM_TABLES)
            terms = terms.filter(spellings__table__in=tables, spellings__key=key_of(asked["name"]))
        if "q" not in asked:
            return paged(self, terms, _shown)
        if "table" not in asked:
            raise refuse("table", _("Say in which table to look."), "required")
        offered = type_ahead(TERM_TABLES[asked["table"]], asked["q"], page_size(asked, OFFERED))
        wanted = terms.in_bulk([term.pk for term in offered])
        results = _shown([wanted[term.pk] for term in offered if term.pk in wanted])
        return Response({"next": None, "previous": None, "results": results})

    @extend_schema(
        operation_id="create_term", request=TermInput, responses={200: TermShape, 201: TermShape}
    )
    def post(self, request: Request) -> Response:
        """Add or propose a term

        An archivist gives only `table`, `name` and `definition`, and in a validated table the term
        awaits approval. If these alone are given and the term exists, the answer is 200 with it.
        """
        sent = TermInput.read(request.data)
        table, changeset = TERM_TABLES[sent["table"]], None
        is_plain = sent.keys() <= {"table", "name", "definition"}
        known = Vocabulary().find(table, sent["name"]) if is_plain else None
        if known and known.status != Term.Status.RETIRED:
            return Response(TermShape(known).data)
        if is_plain and not self.user.is_administrator:
            definition = sent.get("definition", "")
            term = actions.propose_term(table, sent["name"], by=self.user, definition=definition)
        else:
            changeset = actions.save_term(term := _filled(Term(), sent), by=self.user)
        return written(
            TermShape(term).data, changeset, location=reverse("api:term", args=[term.pk])
        )


@described_as("a term", TermShape, TermInput)
class OneTerm(OneItem[Term]):
    change, shape, takes = Action.TABLE, TermShape, TermInput

    def rows(self) -> QuerySet[Term]:
        return Term.objects.all()

    def save(self, item: Term, sent: dict[str, Any], within: ChangeSet) -> None:
        actions.save_term(_filled(item, sent), by=self.user, within=within)

    def remove(self, item: Term) -> ChangeSet:
        return actions.delete_term(item, by=self.user)


class Merging(Endpoint):
    readers = writers = Role.ADMINISTRATOR

    @extend_schema(operation_id="merge_terms", request=MergeInput, responses=TermShape)
    def post(self, request: Request, id: int) -> Response:
        """Merge other terms into this one

        It takes their place on every card, and their names become its variants.
        """
        into, pks = get_object_or_404(Term, pk=id), set(MergeInput.read(request.data)["terms"])
        if len(others := list(Term.objects.filter(pk__in=pks))) < len(pks):
            raise refuse("terms", _("One of these terms does not exist. Check their ids."))
        changeset = actions.merge_terms(others, into=into, by=self.user)
        return written(TermShape(into).data, changeset)


class Rejecting(Endpoint):
    readers = writers = Role.ADMINISTRATOR

    @extend_schema(operation_id="reject_term", request=None, responses={204: None})
    def post(self, request: Request, id: int) -> Response:
        """Turn down a proposed term

        The cards that used it keep its wording aside.
        """
        Input.read(request.data)
        return written(None, actions.reject_term(get_object_or_404(Term, pk=id), by=self.user))


def _shown(terms: list[Term]) -> list[Any]:
    return list(TermShape(terms, many=True).data)


def _filled(term: Term, sent: dict[str, Any]) -> Term:
    for name, value in sent.items():
        setattr(term, name, "\n".join(value) if name == "variants" else value)
    return term
