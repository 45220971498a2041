import pytest
from django.urls import reverse

from descriptions.actions.delete import delete_card, deleted_cards
from descriptions.pages.urls import urlpatterns
from history.models import Change, ChangeSet
from tests.browsing import add_files, address, visit

WRITING = {"Edit", "Add", "More", "Duplicate", "Move up", "Delete the card…"}


def writes_to(archive, file):
    """Each request that changes a file, as (address, data)."""
    edit = archive.edit(file, {"2.3.1": "Enderroc"}).changeset
    change = Change.objects.get(changeset=edit)
    return [
        (address(file, "card-shift"), {"way": "up"}),
        (address(file, "card-move"), {"to": f"e{archive.section.pk}"}),
        (address(file, "card-delete"), {}),
        (reverse("card-revert", args=[file.uuid, change.pk]), {}),
        (reverse("undo", args=[edit.pk]), {}),
    ]


def assert_refused(client, requests):
    before = ChangeSet.objects.count()
    assert {url: client.post(url, data).status_code for url, data in requests} == {
        url: 403 for url, _data in requests
    }
    assert ChangeSet.objects.count() == before


def test_every_page_asks_to_sign_in(archive, client):
    known = {"uuid": archive.series_card.uuid, "pk": 1, "change": 1, "node": "e1", "slug": "drafts"}
    for route in urlpatterns:
        url = reverse(route.name, kwargs={n: known[n] for n in route.pattern.regex.groupindex})
        assert client.get(url).url.startswith(reverse("accounts:sign-in")), url


def test_a_reader_changes_nothing(archive, reader_client):
    assert_refused(reader_client, writes_to(archive, archive.file()))
    assert reader_client.get(reverse("deleted")).status_code == 403


def test_an_archivist_changes_nothing_of_another_centre(archive, archivist_client, foreign_file):
    add_files(archive, [1])
    assert_refused(archivist_client, writes_to(archive, foreign_file))
    for name in ("card-move", "card-targets", "card-delete"):
        assert archivist_client.get(address(foreign_file, name)).status_code == 403
    own = archive.card(7)
    assert_refused(archivist_client, [(address(own, "card-move"), {"to": f"u{foreign_file.pk}"})])
    delete_card(foreign_file.uuid, by=archive.by)
    assert_refused(archivist_client, [(reverse("restore", args=[deleted_cards().get().pk]), {})])
    assert "Restore" not in visit(archivist_client, reverse("deleted")).text


def test_only_an_administrator_changes_the_chart(archive, archivist_client):
    data = {"code": "X", "name": "X", "level": "Sèrie", "way": "up"}
    urls = [reverse(name, args=[archive.section.pk]) for name in ("entry-new", "entry-shift")]
    assert_refused(archivist_client, [(url, data) for url in [*urls, reverse("fonds-new")]])
    controls = visit(archivist_client, address(archive.series_card)).controls
    assert controls.isdisjoint({"New fonds", "Chart entry below this one", "Move up"})


def test_buttons_appear_only_to_those_who_may_use_them(
    archive, archivist_client, reader_client, foreign_file
):
    own = archive.file()
    assert visit(archivist_client, address(own)).controls >= WRITING
    assert visit(archivist_client, address(foreign_file)).controls.isdisjoint(WRITING)
    assert visit(reader_client, address(own)).controls.isdisjoint(WRITING)
    assert "Go back" not in visit(archivist_client, address(foreign_file, "card-history")).text
    listing = visit(archivist_client, address(archive.series_card, "card-contents"))
    assert listing.root.xpath("//td//form/@action") == [address(own, "card-shift")]


@pytest.mark.parametrize("name", ["card-shift", "card-delete", "card-move"])
def test_following_a_link_changes_nothing(archive, archivist_client, name):
    _first, second = add_files(archive, [1, 2])
    before = ChangeSet.objects.count()
    archivist_client.get(address(second, name), {"way": "up", "to": f"e{archive.section.pk}"})
    assert ChangeSet.objects.count() == before
