import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from classification.levels import may_hang
from classification.lookup import find_entry, find_fonds, subdivisions_for, type_ahead
from classification.models import Entry, FondsGroup, Subdivision
from classification.nested_sets import DEEPEST, misnumbered
from descriptions.actions.charts import delete_from_chart, save_in_chart, shift_in_chart
from descriptions.actions.undo import undo
from descriptions.method import elements as el
from descriptions.search.query import search


def outline(archive):
    assert not list(misnumbered(Entry.objects.all()))
    entries = Entry.objects.get(pk=archive.fonds.pk).get_descendants()
    return " ".join("-" * (entry.depth - 1) + entry.code for entry in entries)


def change(archive, item, **columns):
    item = type(item).objects.get(pk=item.pk)
    for column, value in columns.items():
        setattr(item, column, value)
    return save_in_chart(item, by=archive.by)


def subdivide(archive, entry, code, name="Informes"):
    save_in_chart(subdivision := Subdivision(entry=entry, code=code, name=name), by=archive.by)
    return subdivision


@pytest.mark.parametrize(
    ("level", "above", "allowed"),
    [
        ("Sèrie", "Fons", True),
        ("Grup documental", "Subsèrie", True),
        ("Subsèrie", "Subsèrie", True),
        ("Sèrie", "Sèrie", False),
        ("Secció", "Sèrie", False),
        ("Fons", "Fons", False),
    ],
)
def test_which_levels_may_hang_from_which(level, above, allowed):
    assert may_hang(level, above) is allowed


def test_levels_are_checked_through_entries_that_have_none(archive):
    blank = archive.entry("X", "Sense nivell", archive.series)
    with pytest.raises(ValidationError, match="cannot hang"):
        archive.entry("X1", "Secció", blank, "Secció")
    loose = archive.entry("Y", "Sense nivell", archive.fonds)
    archive.entry("Y1", "Sèrie", loose, "Sèrie")
    for columns in ({"parent": blank}, {"level": "Subsèrie"}):
        with pytest.raises(ValidationError, match="cannot hang"):
            change(archive, loose, **columns)


def test_a_code_is_unique_in_its_fonds_however_it_is_spelt(archive):
    with pytest.raises(ValidationError, match="Obres majors"):
        archive.entry(" q127. ", "Una altra", archive.fonds)
    with pytest.raises(ValidationError, match="already belongs"):
        archive.entry("fmc", "Un altre fons")
    other = archive.entry("AHP", "Poblenou")
    assert archive.entry("Q127", "Obres", other).fonds_id == other.pk
    assert find_fonds(" ahp ") == other


@pytest.mark.parametrize("columns", [{"code": " "}, {"name": "\u200b"}, {"code": "x" * 101}])
def test_an_entry_needs_a_code_and_a_name(archive, columns):
    with pytest.raises(ValidationError):
        change(archive, archive.series, **columns)


def test_an_entry_stays_in_its_fonds_and_out_of_itself(archive):
    other = archive.entry("AHP", "Poblenou")
    for entry, parent, cause in (
        (archive.section, archive.series, "inside itself"),
        (archive.section, archive.section, "inside itself"),
        (archive.series, other, "own fonds"),
        (archive.series, None, "own fonds"),
        (other, archive.fonds, "own fonds"),
    ):
        with pytest.raises(ValidationError, match=cause):
            change(archive, entry, parent=parent)
    assert outline(archive) == "Q100 -Q127"


def test_a_chart_has_a_greatest_depth(archive):
    chain = [archive.fonds]
    for depth in range(DEEPEST):
        chain.append(archive.entry(f"N{depth}", "Nivell", chain[-1]))
    with pytest.raises(ValidationError, match="at most"):
        archive.entry("Z", "Massa avall", chain[-1])
    with pytest.raises(ValidationError, match="at most"):
        change(archive, archive.section, parent=chain[-2])


def test_entries_go_by_code_until_one_is_placed_by_hand(archive):
    _, second, _ = (archive.entry(code, code, archive.section) for code in ("Q9", "Q20", "Q1000"))
    assert outline(archive) == "Q100 -Q9 -Q20 -Q127 -Q1000"
    shifted = shift_in_chart(second, up=False, by=archive.by)
    archive.entry("Q1", "Nova", archive.section)
    assert outline(archive) == "Q100 -Q9 -Q127 -Q20 -Q1000 -Q1"
    undo(shifted.pk, by=archive.by)
    assert outline(archive) == "Q100 -Q9 -Q20 -Q127 -Q1000 -Q1"
    assert shift_in_chart(archive.section, up=True, by=archive.by).pk is None


def test_a_moved_entry_takes_its_entries_and_cards(archive):
    card = archive.file()
    top = archive.entry("A", "Territori", archive.fonds, "Subfons")
    change(archive, archive.section, parent=top)
    assert outline(archive) == "A -Q100 --Q127"
    change(archive, archive.series, parent=top)
    assert archive.read(archive.series_card).get(el.upper_code) == ("A",)
    assert archive.read(card).entry.parent == top


def test_a_new_code_reaches_the_cards(archive):
    card = archive.file()
    change(archive, archive.series, code="U30")
    assert "/FMC/U30/" in archive.read(card).reference_code
    assert (card.pk in search("U30").pks, search("Q127").total) == (True, 0)


def test_saving_an_entry_read_before_the_tree_changed_keeps_the_tree_sound(archive):
    stale = Entry.objects.get(pk=archive.series.pk)
    archive.entry("A", "Govern", archive.fonds)
    stale.name = "Llicències"
    save_in_chart(stale, by=archive.by)
    assert outline(archive) == "A Q100 -Q127"


def test_only_what_is_unused_is_deleted(archive):
    for entry in (archive.fonds, archive.section, archive.series):
        with pytest.raises(ValidationError, match="in use"):
            delete_from_chart(entry, by=archive.by)
    deletion = delete_from_chart(archive.entry("A", "Govern", archive.fonds), by=archive.by)
    assert outline(archive) == "Q100 -Q127"
    undo(deletion.pk, by=archive.by)
    assert outline(archive) == "A Q100 -Q127"


def test_only_an_administrator_changes_a_chart(archive, archivist):
    for action in (save_in_chart, delete_from_chart):
        with pytest.raises(PermissionDenied):
            action(archive.series, by=archivist)
    with pytest.raises(PermissionDenied):
        shift_in_chart(archive.series, up=True, by=archivist)


def test_groups_of_fonds_form_a_tree(archive):
    save_in_chart(public := FondsGroup(name="Fons públics"), by=archive.by)
    save_in_chart(local := FondsGroup(name="Locals", parent=public), by=archive.by)
    change(archive, archive.fonds, group=local)
    with pytest.raises(ValidationError, match="inside itself"):
        change(archive, public, parent=local)
    with pytest.raises(ValidationError, match="in use"):
        delete_from_chart(local, by=archive.by)
    change(archive, local, parent=None)
    assert not list(misnumbered(FondsGroup.objects.all()))


def test_a_subdivision_is_open_to_its_branch_and_the_nearest_wins(archive):
    uniform, shadowed = (subdivide(archive, archive.fonds, code) for code in ("E40", "N1"))
    specific = subdivide(archive, archive.section, "N1")
    other = archive.entry("A 1", "Govern", archive.fonds)
    assert subdivisions_for(other) == [uniform, shadowed]
    assert find_entry(archive.fonds.pk, "q127  n1 E40") == (archive.series, [specific, uniform])
    assert find_entry(archive.fonds.pk, "A 1 N1") == (other, [shadowed])
    assert find_entry(archive.fonds.pk, "Q127 Z9") is None


def test_a_subdivisions_rules(archive):
    subdivision = subdivide(archive, archive.fonds, "E40")
    for code, cause in (("e40", "taken"), ("E 41", "without spaces")):
        with pytest.raises(ValidationError, match=cause):
            subdivide(archive, archive.fonds, code)
    card = archive.file(values={"1.3.1": "Q127 E40"})
    with pytest.raises(ValidationError, match="in use"):
        delete_from_chart(subdivision, by=archive.by)
    with pytest.raises(ValidationError, match="in use"):
        change(archive, subdivision, entry=archive.section)
    change(archive, subdivision, code="E41")
    assert archive.read(card).get(el.entry_code) == ("Q127 E41",)
    assert search("E41").pks == [card.pk]


def test_a_card_keeps_its_subdivision_when_its_entry_leaves_the_branch(archive):
    subdivide(archive, archive.section, "N1")
    card = archive.file(values={"1.3.1": "Q127 N1"})
    change(archive, archive.series, parent=archive.fonds)
    archive.edit(card, {"2.3.1": "Un altre títol"})
    assert archive.read(card).get(el.entry_code) == ("Q127 N1",)


def test_typing_finds_entries_by_code_first(archive):
    mention = archive.entry("A", "Còpies de Q127", archive.fonds)
    assert type_ahead("q12", archive.fonds.pk) == [archive.series, mention]
    assert type_ahead("MAJORS obres") == [archive.series]
    assert type_ahead("copies") == [mention]
