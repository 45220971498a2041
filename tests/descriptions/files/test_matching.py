import pytest
from django.db import transaction
from hypothesis import given
from hypothesis import strategies as st

from accounts.models import Role, User
from descriptions.files.folders.matching import match_files
from descriptions.files.folders.names import readings_of
from descriptions.models import Card
from tests.archive import Archive


@pytest.fixture(scope="module")
def cards(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        archive = Archive()
        other = archive.entry("B102", "Inauguracions", archive.fonds, "Sèrie")

        def add(title, format, values, **place):
            return archive.card(format, {"2.3.1": title} | values, **place)

        file = add("file", 2, {"1.1.5": "97/715", "1.5.4": "C118; C119"})
        add("document", 7, {"1.1.4": "14"}, inside=file)
        add("first", 7, {"1.1.4": "1"}, inside=file)
        add("photograph", 3, {"1.1.2": "4512", "1.5.6": "D:\\fotos\\plaça Major.tif"})
        add("small", 3, {"1.1.2": "97"})
        add("here", 2, {"1.1.5": "2001/3"})
        add("there", 2, {"1.1.5": "2001/3"}, entry=other)
        yield {str(card): card for card in Card.objects.all()}
        transaction.set_rollback(True)


def titles(*paths, by=None):
    matches = match_files(dict.fromkeys(paths, 1), Card.objects.all(), by or User.command_line())
    return [" ".join(sorted(one.title for one in match.cards)) for match in matches]


@pytest.mark.parametrize(
    ("expected", "paths"),
    [
        ("file", ["97-715.pdf", "97-0715.PDF", "FMC_Q127_97-715.pdf", "amds-fmc-97.715.tif"]),
        ("file", ["ESP724_CAT_0801930008_AMDS_FMC_Q127_97-715.pdf", "97-715.pdf.p7s"]),
        ("file", ["97-715_003.tif", "97-715 p14.jpg", "97-715 (2).jpg", "97-715_0007r.tif"]),
        ("file", ["c-118.jpg", "C119_v.jpg", "C118r.jpg", "97-715 Llicència d'obres 1997.pdf"]),
        ("file", ["lot/97-715/003.tif", "97-715/IMG_2231.jpg"]),
        ("document", ["97-715-14.pdf", "Q127_97-715_14_002.tif", "97-715/14.pdf", "14.pdf"]),
        ("document", ["97-715/14/001.tif", "97-715_14_signed.pdf"]),
        ("photograph", ["004512.jpg", "FMC4512.jpg", "4512_02.jpg", "Placa major.JPG"]),
        ("here there", ["2001-3.pdf", "FMC_2001_003.pdf"]),
        ("there", ["B102_2001-3.pdf"]),
        ("document file", ["97-715_014.tif", "97-715/014.tif"]),
        ("", ["97-716.pdf", "97_716.pdf", "97-715 bis.pdf", "97-715b.pdf", "B102_97-715.pdf"]),
        ("", ["97 factures.pdf", "Q127.pdf", "IMG_4512.jpg", "97-7150.pdf", "2001/portada.pdf"]),
    ],
)
def test_names_as_archivists_give_them(db, cards, expected, paths):
    assert {path: titles(path)[0] for path in paths} == dict.fromkeys(paths, expected)


def test_a_number_among_pages_is_not_taken_for_a_document(db, cards):
    assert titles("97-715_1.tif") == ["first"]
    assert titles("97-715_1.tif", "97-715_2.tif") == ["file first", "file"]


def test_an_id_decides_alone(db, cards):
    uuid = cards["there"].uuid
    assert titles(f"{uuid}_001.tif", f"x/{uuid.hex.upper()}/97-715.pdf") == ["there", "there"]


def test_what_cannot_be_attached_is_said_before_it_is_sent(db, cards):
    stranger = User.objects.create_user("stranger", role=Role.ARCHIVIST)
    sizes = {"14.pdf": 0, "4512.tif": 3 * 1024**3, "97.jpg": 1, ".DS_Store": 1, "a/Thumbs.db": 1}
    matches = match_files(sizes, Card.objects.all(), stranger)
    assert [match.outcome for match in matches] == ["refused"] * 3


def test_queries_do_not_grow_with_the_names(db, cards, django_assert_max_num_queries):
    with django_assert_max_num_queries(12):
        assert set(titles(*(f"C118_{page:04}.tif" for page in range(500)))) == {"file"}


@given(st.text("0123456789 _-./()prvà\0\udce0²", max_size=40))
def test_no_reading_adds_to_a_name(path):
    for way in readings_of(path):
        assert [len(one.code) for one in way] == sorted(
            (len(one.code) for one in way), reverse=True
        )
