import io
import zipfile
from datetime import timedelta

import pytest
from django.utils import timezone

from descriptions.cards import Kept
from descriptions.publishing.open_files import FreeAccess
from exchange.exporting.orders import Order
from exchange.exporting.scope import Scope
from tables.models import Term
from tests.files import FREE, give


def test_only_access_known_to_be_free_counts(archive):
    today, yesterday = (f"{timezone.localdate() - timedelta(days):%d.%m.%Y}" for days in (0, 1))
    expected = {
        FREE: "free",
        "Accés lliure": "free",
        f"{FREE}, 01.01.1990-{yesterday}": "free",
        f"{FREE}, a partir del 01.01.2000": "free",
        f"{FREE}, 01.01.1990-{today}": "reserved",
        f"{FREE}, 00.00.1990-00.00.{today[-4:]}": "reserved",
        f"{FREE}, 01.01.1990-01.01.2000, 01.01.2001-01.01.2999": "unknown",
        f"{FREE}, a partir del 2999": "unknown",
        f"{FREE}, fins al 01.01.2000": "unknown",
        f"{FREE}, només a la sala": "unknown",
        "Lliure per al personal": "unknown",
        "Publicació pendent": "unknown",
        "Sotmès a condicions de reserva particulars, 01.01.1950-01.01.2000": "unknown",
        "Cal autorització del dipositari": "unknown",
        "": "unknown",
    }
    card, found = archive.card(7), {}
    for text in expected:
        archive.edit(card, {"3.3.1": text})
        found[text] = FreeAccess().of(archive.read(card))
    assert found == expected


def test_access_is_inherited_and_a_value_kept_aside_puts_it_in_doubt(archive):
    document = archive.card(7, inside=archive.file(values={"3.3.1": FREE}))
    Term.objects.filter(name=FREE).update(name="Sense traves")
    one = archive.read(document)
    assert FreeAccess().of(one) == "free"
    one.parent.card.kept = (Kept("3.3.1", "Accés", "31.02.2040", "unreadable"),)
    assert FreeAccess().of(one) == "unknown"


@pytest.mark.filterwarnings("error")
def test_a_bcnroc_item_has_its_files_under_names_that_dspace_takes(archive, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    card = archive.file()
    give(card, {"plànol.tif": b"1", "PLÀNOL.tif": b"2", "contents": b"3", "-r -s 0 -f a:b": b"4"})
    Order("bcnroc", Scope(archive.by, unit_id=card.pk), "zip").write(file := io.BytesIO())
    with zipfile.ZipFile(file) as package:
        lines = package.read("item_000001/contents").decode().splitlines()
        names = [line.removesuffix("\tbundle:ORIGINAL") for line in lines]
        assert names == ["plànol.tif", "2_PLÀNOL.tif", "2_contents", "_r -s 0 -f a_b"]
        assert [package.read(f"item_000001/{name}") for name in names] == [b"1", b"2", b"3", b"4"]
