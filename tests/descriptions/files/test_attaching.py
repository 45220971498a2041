import io
import json

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.management import CommandError, call_command

from descriptions.actions.delete import delete_card, deleted_cards, restore_card
from descriptions.actions.undo import undo
from descriptions.files import actions, originals
from descriptions.files.actions import attach, edit_file, remove_file
from descriptions.files.fixity import check_fixity
from descriptions.files.listing import files_on
from descriptions.files.originals import open_original, plain_name, read_original, receive
from descriptions.models import Card
from history.models import ChangeSet
from tests.files import give, give_one, names_on, picture

ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"  # FIPS 180-2, B.1


def run(*arguments):
    out = io.StringIO()
    call_command("attach", *map(str, arguments), stdout=out, stderr=io.StringIO())
    return out.getvalue()


def test_a_file_is_kept_as_it_came_with_its_digest_size_and_type(card):
    original = give_one(card, "fals.pdf", b"abc").original
    assert (original.sha256, original.size, original.media_type) == (ABC, 3, "text/plain")
    with open_original(original) as file:
        assert file.read() == b"abc"


def test_the_same_bytes_again_change_nothing(card):
    give(card, {"a.txt": b"abc"})
    sets = ChangeSet.objects.count()
    again = give(card, {"b.txt": b"abc"})
    assert (again.changeset, again.files[0].is_new) == (None, False)
    assert (names_on(card), ChangeSet.objects.count()) == (["a.txt"], sets)


def test_attaching_moving_renaming_and_removing_are_undone_in_turn(archive, card):
    attached = give(card, {"a": b"1", "b": b"2", "c": b"3"})
    a, _b, c = files_on(card.pk)
    steps = [attached.changeset, edit_file(c.pk, by=archive.by, place=1, name="z")]
    steps.append(remove_file(a.pk, by=archive.by))
    for step, names in zip(reversed(steps), ("zb", "zab", "abc"), strict=True):
        assert names_on(card) == list(names)
        last = undo(step.pk, by=archive.by)
    assert names_on(card) == []
    undo(last.changeset.pk, by=archive.by)
    assert [b"".join(read_original(one.original)) for one in files_on(card.pk)] == [
        b"1",
        b"2",
        b"3",
    ]


def test_undoing_a_removal_does_not_double_a_file_attached_again(archive, card):
    removal = remove_file(give_one(card, "a", b"1").pk, by=archive.by)
    give(card, {"b": b"1"})
    assert [left.label for left in undo(removal.pk, by=archive.by).left] == ["a"]
    assert names_on(card) == ["b"]


def test_files_come_back_with_their_card(archive, card, reader_client):
    address = f"/files/{give_one(card, 'a', b'1').pk}/original"
    delete_card(card.uuid, by=archive.by)
    assert reader_client.get(address).status_code == 404
    restore_card(deleted_cards().get().pk, by=archive.by)
    assert reader_client.get(address).getvalue() == b"1"


def test_undoing_what_made_a_card_leaves_it_once_it_has_files(archive, card):
    give(card, {"a": b"1"})
    assert [left.uuid for left in undo(card.revision, by=archive.by).left] == [card.uuid]
    assert Card.objects.filter(pk=card.pk).exists()


def test_only_its_centre_changes_a_cards_files(archive, card, archivist, reader):
    file = give(card, {"a": b"1"}, archivist).files[0].attachment
    archive.edit(card, centre_id=archive.term("centres", "Un altre", code="X/Y").pk)
    for user in (archivist, reader):
        with pytest.raises(PermissionDenied):
            give(card, {"b": b"2"}, user)
        with pytest.raises(PermissionDenied):
            remove_file(file.pk, by=user)
    assert names_on(card) == ["a"]


def test_a_file_joins_only_its_senders_own_attaching(card, archivist, administrator):
    first = give(card, {"a": b"1"}, archivist).changeset.pk

    def joined(data, by, pk):
        return (
            attach(card.pk, [receive(io.BytesIO(data), "x")], by=by, joining=pk).changeset.pk == pk
        )

    assert joined(b"2", archivist, first)
    assert not joined(b"3", administrator, first)
    assert not joined(b"4", archivist, card.revision)
    undo(first, by=archivist)
    assert not joined(b"5", archivist, first)


def test_limits_are_kept_however_the_bytes_come(card, monkeypatch, store):
    monkeypatch.setattr(originals, "LARGEST_FILE", 4)
    monkeypatch.setattr(actions, "MOST_ON_A_CARD", 1)
    for data, expected, code in ((b"12345", None, "too-large"), (b"123", 4, "cut-short")):
        with pytest.raises(ValidationError) as refusal:
            receive(io.BytesIO(data), "a", expected=expected)
        assert refusal.value.code == code
    assert not any(path.is_file() for path in store.rglob("*"))
    with pytest.raises(ValidationError):
        give(card, {"a": b"1234", "b": b"2"})
    assert names_on(card) == []


@pytest.mark.parametrize(
    ("given", "kept"),
    [
        ("C:\\scans\\plànol 1.tif", "plànol 1.tif"),
        ("../../a.txt", "a.txt"),
        ("a\r\nb\0.txt", "a  b_.txt"),
        ("factura\u202efdp.exe", "factura_fdp.exe"),
        ("pla\u0300nol\udce0", "plànol_"),
        ("..", "file"),
        ("x" * 300 + ".pdf", "x" * 234 + "…" + "x" * 16 + ".pdf"),
    ],
)
def test_a_name_is_only_a_name(given, kept):
    assert plain_name(given) == kept


def test_fixity_names_what_is_altered_or_lost_and_attaching_again_mends_it(archive, card, store):
    contents = {"bo.txt": b"1", "tocat.txt": b"abc", "perdut.txt": b"3"}
    _good, altered, lost = (file for file, _new in give(card, contents).files)
    assert list(check_fixity()) == []
    next(store.rglob(ABC)).write_bytes(b"abd")
    next(store.rglob(lost.original_id)).unlink()
    remove_file(lost.pk, by=archive.by)
    faults = {fault.code: fault for fault in check_fixity()}
    assert (faults["altered"].sha256, faults["missing"].sha256) == (ABC, lost.original_id)
    assert "tocat.txt" in faults["altered"].message
    assert str(card.uuid) in faults["altered"].message
    with pytest.raises(ValidationError, match="tocat"):
        list(read_original(altered.original))
    give(card, contents)
    assert list(check_fixity()) == []


def test_the_command_attaches_all_or_nothing(card, tmp_path, settings):
    settings.LANGUAGE_CODE = "en"
    good, empty, huge = (tmp_path / name for name in ("foto.dat", "buit.txt", "gran.bin"))
    good.write_bytes(picture("TIFF"))
    empty.touch()
    with huge.open("wb") as sparse:
        sparse.truncate(2 * 1024**3 + 1)
    with pytest.raises(CommandError) as refusal:
        run(card.uuid, good, empty, huge, tmp_path, tmp_path / "enlloc")
    for cause in ("buit.txt” is empty", "larger than 2 GB", "is a folder", "There is no file"):
        assert cause in str(refusal.value)
    for arguments in (("97/715", good), (card.uuid,), (card.uuid, good, "--dry-run")):
        with pytest.raises(CommandError):
            run(*arguments)
    assert names_on(card) == []

    report = json.loads(run(card.uuid, good, good, "--json"))
    assert [(one["media_type"], one["new"]) for one in report["files"]] == [
        ("image/tiff", True),
        ("image/tiff", False),
    ]
    assert report["changeset"] == ChangeSet.objects.latest("pk").pk


def test_the_command_previews_a_folder_and_attaches_it_as_one_change(archive, card, tmp_path):
    file, folder = archive.file("97/715"), tmp_path / "escanejats"
    (folder / "97-715").mkdir(parents=True)
    for name in ("97-715/10.tif", "97-715/9.tif", "14.pdf", "res.pdf", "Thumbs.db"):
        (folder / name).write_text(name)
    preview = json.loads(run("--folder", folder, "--fonds", "FMC", "--dry-run", "--json"))
    assert [one["outcome"] for one in preview["matches"]] == ["matched"] * 3 + ["unmatched"]
    assert names_on(file) == []
    done = json.loads(run("--folder", folder, "--json"))
    assert (names_on(file), names_on(card)) == (["9.tif", "10.tif"], ["14.pdf"])
    assert json.loads(run("--folder", folder, "--json"))["changeset"] is None
    undo(done["changeset"], by=archive.by)
    assert names_on(file) + names_on(card) == []
