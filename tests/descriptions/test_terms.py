import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from descriptions.actions.terms import (
    delete_term,
    merge_terms,
    propose_term,
    reject_term,
    save_term,
)
from descriptions.actions.undo import undo
from descriptions.method import State
from descriptions.method import elements as el
from descriptions.search.query import search
from descriptions.validation.findings import Invalid
from tables.catalogue import TABLES
from tables.models import Term


def test_renaming_a_term_reaches_every_card_and_the_index(archive):
    file = archive.file()
    letter = archive.card(7, inside=file)
    archive.producer.name = "Negociat de Foment"
    save_term(archive.producer, by=archive.by)
    assert archive.read(letter).get(el.producers) == ("Negociat de Foment",)
    assert set(search("foment").pks) == {file.pk, letter.pk}


def test_case_accents_and_apostrophes_make_no_new_term(archive):
    archive.term("places", "l'Eixample, Col·legi")
    with pytest.raises(ValidationError, match="already stands for"):
        archive.term("places", "L’ EIXAMPLE,col.legí.")


def test_merging_moves_the_cards_and_leaves_a_variant_and_can_be_undone(archive):
    works = archive.term("subjects", "OBRES PÚBLIQUES")
    file = archive.file(values={"2.9.1": "OBRES; OBRES PÚBLIQUES"})
    merger = merge_terms([archive.subject], into=works, by=archive.by)
    assert archive.read(file).get(el.subjects) == ("OBRES PÚBLIQUES",)
    assert Term.objects.get(pk=works.pk).variants == "OBRES"
    assert not undo(merger.pk, by=archive.by).left
    assert archive.read(file).get(el.subjects) == ("OBRES", "OBRES PÚBLIQUES")


def test_a_term_in_use_cannot_be_deleted(archive):
    archive.file()
    with pytest.raises(ValidationError, match="in use"):
        delete_term(archive.subject, by=archive.by)


def test_a_retired_term_stays_on_its_cards_and_goes_on_no_others(archive):
    file = archive.file()
    archive.subject.status = Term.Status.RETIRED
    save_term(archive.subject, by=archive.by)
    assert archive.edit(file, {"2.9.1": "obres", "4.2": "x"}).card.state == State.COMPLETE
    with pytest.raises(Invalid, match="retired"):
        archive.file("2")


def test_a_proposal_counts_once_it_is_approved(archive, archivist):
    term = propose_term(TABLES["subjects"], "PONTS", by=archivist)
    file = archive.file(values={"2.9.1": "PONTS"}, by=archivist)
    assert file.state == State.DRAFT
    term.status = Term.Status.ACCEPTED
    with pytest.raises(PermissionDenied):
        save_term(term, by=archivist)
    save_term(term, by=archive.by)
    assert archive.read(file).card.state == State.COMPLETE


def test_a_rejected_proposal_is_kept_aside(archive, archivist):
    term = propose_term(TABLES["subjects"], "PONTS", by=archivist)
    file = archive.file(values={"2.9.1": "PONTS; OBRES"})
    reject_term(term, by=archive.by)
    card = archive.read(file).card
    assert (card.values[el.subjects], card.kept[0].value) == (("OBRES",), "PONTS")


def test_an_auxiliary_table_needs_no_approval(archive, archivist):
    assert propose_term(TABLES["names"], "VILA, Anna", by=archivist).status == "accepted"


def test_the_levels_are_fixed(archive):
    with pytest.raises(ValidationError, match="fixes this table"):
        archive.term("levels", "Carpeta")
    series = Term.objects.get(table="levels", name="Sèrie")
    with pytest.raises(ValidationError, match="in use"):
        delete_term(series, by=archive.by)
