import pytest

from tables import vocabulary
from tables.catalogue import TABLES
from tables.models import Term
from tables.vocabulary import type_ahead


@pytest.mark.parametrize("long", [1, 1_000], ids=["in memory", "in the database"])
def test_words_are_found_anywhere_in_a_term_as_the_table_changes(db, monkeypatch, long):
    monkeypatch.setattr(vocabulary, "_LONG", long)

    def named(name, term=None):
        term = term or Term(table="names")
        term.name = name
        term.save()
        term.derive()
        return term

    def offered(text):
        return [term.name for term in type_ahead(TABLES["names"], text)]

    first, last = named("Cerdà, Ildefons"), named("Puig i Cadafalch, Josep")
    assert offered("fons") == ["Cerdà, Ildefons"]
    assert offered("josep cadaf") == ["Puig i Cadafalch, Josep"]
    assert offered("ildefons puig") == []
    newest = named("Sert, Josep Lluís")
    assert offered("josep") == ["Puig i Cadafalch, Josep", "Sert, Josep Lluís"]
    named("Rovira, Antoni", first)
    assert (offered("fons"), offered("toni")) == ([], ["Rovira, Antoni"])
    for term in (first, newest):
        term.delete()
    assert (offered("josep"), offered("toni")) == ([last.name], [])
