import pytest
from django.urls import reverse

from descriptions.models import Card
from tables.models import Term
from tests.archive import MINIMUM
from tests.descriptions.editor.filling import Form


@pytest.fixture
def other(centre):
    return Term.objects.filter(table="centres").exclude(pk=centre.pk).first()


def test_readers_and_strangers_reach_no_part_of_the_form(archive, reader_client, client):
    card = archive.file()
    addresses = [
        f"{reverse('card-new')}?entry={archive.series.pk}&format=2",
        *(reverse(name, args=[card.uuid]) for name in ("card-edit", "card-duplicate", "card-next")),
        *(reverse(name, args=["subjects"]) for name in ("form-terms", "form-propose")),
        reverse("form-entries", args=[archive.fonds.pk]),
        reverse("form-session"),
    ]
    for address in addresses:
        assert reader_client.get(address).status_code == 403
        assert reader_client.post(address, {"do": "draft", "name": "X"}).status_code == 403
        assert client.post(address).url.startswith(reverse("accounts:sign-in"))


def test_an_archivist_cannot_write_in_another_centre(archive, archivist_client, other):
    card = archive.file()
    form = Form.editing(archivist_client, card)
    archive.edit(card, centre_id=other.pk)
    assert archivist_client.get(form.form.action).status_code == 403
    inside = f"{reverse('card-new')}?parent={card.uuid}&format=7"
    assert archivist_client.get(inside).status_code == 403
    refused = form.again({"2.3.1": "El meu títol"})
    assert refused.response.status_code == 403 and "El meu títol" in refused.text()
    assert archive.read(card).title == MINIMUM["2.3.1"]


def test_an_archivist_cannot_give_a_card_to_another_centre(archive, archivist_client, other):
    form = Form.new(archivist_client, 2, archive.series)
    refused = form.again({"centre": other.pk, "2.3.1": "Memòria"}, do="draft")
    assert "only the cards of your own centres" in refused.text()
    assert refused["2.3.1"] == ["Memòria"]
    assert not Card.objects.filter(format=2).exists()


def test_a_copy_of_another_centres_card_goes_to_ones_own(archive, archivist_client, centre, other):
    card = archive.edit(archive.file(), centre_id=other.pk).card
    form = Form.at(archivist_client, reverse("card-duplicate", args=[card.uuid]))
    form.save(do="draft")
    assert Card.objects.get(uuid=form["uuid"][0]).centre == centre


def test_the_centre_is_a_choice_for_those_with_several(archive, archivist, archivist_client, other):
    choices = "//select[@name='centre']/option"
    assert not Form.new(archivist_client, 2, archive.series).page.xpath(choices)
    archivist.centres.add(other)
    form = Form.new(archivist_client, 2, archive.series)
    assert len(form.page.xpath(choices)) == 2
    form.save({"centre": other.pk}, do="draft")
    assert Card.objects.get(uuid=form["uuid"][0]).centre == other
