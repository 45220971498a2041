import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from descriptions.files.offers import size_in_words
from descriptions.method import elements as el
from tests.files import cms, give, give_one, names_on, picture


def test_the_plain_form_attaches_all_or_nothing_and_history_tells(card, archivist_client):
    def post(**contents):
        files = [SimpleUploadedFile(name, data) for name, data in contents.items()]
        return archivist_client.post(
            f"/cards/{card.uuid}/files/upload/", {"files": files}, follow=True
        )

    assert "buit" in post(ple=b"1", buit=b"").text
    assert names_on(card) == []
    [first, _second] = post(primer=b"1", segon=b"2").context["page"]
    archivist_client.post(f"/files/{first.pk}/remove/")
    history = archivist_client.get(f"/cards/{card.uuid}/history/")
    (removal, _plan, brings_back), (attaching, *_rest), _creation = history.context["events"]
    assert [one[2:] for one in removal.differences] == [(("primer",), ())]
    assert [one[2:] for one in attaching.differences] == [((), ("primer", "segon"))]
    assert brings_back
    assert "/revert/" not in history.text
    back = archivist_client.post(f"/changes/{removal.changeset.pk}/undo/")
    assert (back.url, names_on(card)) == (f"/cards/{card.uuid}/files/", ["primer", "segon"])


def test_another_centre_is_refused_before_a_byte_is_stored(archive, card, archivist_client, store):
    archive.edit(card, centre_id=archive.term("centres", "Un altre", code="X/Y").pk)
    address = f"/cards/{card.uuid}/files/send/?name=a"
    assert archivist_client.post(address, b"1", "application/octet-stream").status_code == 403
    assert not store.exists()


@pytest.mark.parametrize("body", ["", "7", '[["a"]]', '[["a", 1e999]]', "[" * 9000], ids=range(5))
def test_a_garbled_list_of_names_is_refused(archive, archivist_client, body):
    address = f"/files/folder/preview/?entry={archive.fonds.pk}"
    assert archivist_client.post(address, body, "application/json").status_code == 400


def test_type_and_size_are_offered_for_the_card(archive, card, archivist_client):
    pdf = picture("PDF").ljust(347 * 1024)
    give(card, {"a.jpg": pdf, "a.p7s": cms(pdf)})
    page = archivist_client.get(f"/cards/{card.uuid}/files/")
    assert [offer.value for offer in page.context["offers"]] == ["PDF", "347 Kbytes"]
    address, both = f"/cards/{card.uuid}/files/describe/", ["2.6.9", "2.6.17"]
    archivist_client.post(address, {"element": both, "version": card.version + 1})
    assert archive.read(card).card.version == card.version
    page = archivist_client.post(address, {"element": both, "version": card.version}, follow=True)
    one = archive.read(card)
    assert (one.first(el.technique), one.first(el.file_size)) == ("PDF", "347 Kbytes")
    assert one.first(el.technique).proposed  # the manual's table has no PDF
    assert page.context["offers"] == []


def test_sizes_are_in_the_manuals_notation():
    sizes = [size_in_words(size) for size in (957, 1536, 10 * 1024**2, 2 * 1024**3)]
    assert sizes == ["957 bytes", "1,5 Kbytes", "10 Mbytes", "2 Gbytes"]
    assert [el.file_size.read(size) for size in sizes] == sizes


@pytest.mark.parametrize(
    ("asked", "status", "body", "said"),
    [
        ("bytes=2-4", 206, b"234", "bytes 2-4/10"),
        ("bytes=7-", 206, b"789", "bytes 7-9/10"),
        ("bytes=-2", 206, b"89", "bytes 8-9/10"),
        ("bytes=8-99", 206, b"89", "bytes 8-9/10"),
        ("bytes=10-", 416, b"", "bytes */10"),
        ("bytes=4-2", 200, b"0123456789", None),
        ("bytes=0-1,4-5", 200, b"0123456789", None),
    ],
)
def test_a_player_gets_the_bytes_that_it_asks_for(card, reader_client, asked, status, body, said):
    address = f"/files/{give_one(card, 'a', b'0123456789').pk}/original"
    response = reader_client.get(address, headers={"Range": asked})
    assert (response.status_code, response.getvalue()) == (status, body)
    assert response.get("Content-Range") == said


def test_a_file_is_only_ever_a_download_for_those_who_may(card, client, reader_client):
    for data in (
        b"<html><script>a()</script>",
        b"<svg onload='a()'/>",
        b"<?xml version='1.0'?><a/>",
    ):
        file = give_one(card, '<b>"plànol";.png', data)
        response = reader_client.get(f"/files/{file.pk}/original")
        assert response.getvalue() == data
        assert response["Content-Type"] == "application/octet-stream"
        assert response["Content-Security-Policy"].startswith("sandbox")
        assert response["Content-Disposition"] == (
            "attachment; filename*=utf-8''%3Cb%3E%22pl%C3%A0nol%22%3B.png"
        )
    for page in (f"/files/{file.pk}/", f"/cards/{card.uuid}/", f"/cards/{card.uuid}/files/"):
        assert "&lt;b&gt;" in (text := reader_client.get(page).text)
        assert "<b>" not in text
    known = {"If-None-Match": response["ETag"]}
    assert reader_client.get(f"/files/{file.pk}/original", headers=known).status_code == 304
    assert "sign-in" in client.get(f"/files/{file.pk}/original", headers=known).url


def test_a_lost_file_says_so(card, reader_client, store):
    file = give_one(card, "a.png", picture())
    next(store.rglob(file.original_id)).unlink()
    assert reader_client.get(f"/files/{file.pk}/original", follow=True).context["viewer"].is_lost


def test_lists_show_each_cards_first_picture_for_one_query(archive, reader_client):
    file = archive.file()
    documents = [archive.card(3, {"2.3.1": "Mercat"}, inside=file) for _number in range(3)]
    for document in documents:
        give(document, {"a.txt": b"a", "b.png": picture(), "c.png": picture(colour="blue")})
    for address in ("/search/?q=mercat", f"/cards/{file.uuid}/contents/"):
        with CaptureQueriesContext(connection) as queries:
            text = reader_client.get(address).text
        assert sum("descriptions_attachment" in query["sql"] for query in queries) == 1
        assert text.count("/thumbnail") == 3
        assert f"/files/{give_one(document, 'b.png', picture()).pk}/thumbnail" in text
