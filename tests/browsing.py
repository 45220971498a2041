"""Reading pages as a user does: by their text, links and buttons."""

from django.urls import reverse
from lxml import html

from descriptions.cards import CardData
from descriptions.method import elements as el
from descriptions.storage.writer import write_cards
from history.models import Action
from history.recording import change_set


def address(card, name="card"):
    return reverse(name, args=[card.uuid])


def add_files(archive, numbers):
    """Many bare files at once, each titled after its number."""
    centre = archive.series_card.centre_id
    files = [
        CardData(
            2,
            archive.series.pk,
            centre,
            values={el.file_number: (str(number),), el.title: (f"Obra {number}",)},
        )
        for number in numbers
    ]
    with change_set(Action.IMPORT, archive.by) as changeset:
        write_cards(files, changeset)
    return files


def text_of(node):
    return " ".join(" ".join(node.itertext()).split())


def visit(client, url, **query):
    return Page(client, client.get(url, query or None, follow=True))


class Page:
    def __init__(self, client, response):
        assert response.status_code == 200
        self.client, self.path = client, response.request["PATH_INFO"]
        self.root = html.document_fromstring(response.content.decode() or "<p></p>")

    def texts(self, css_class):
        return [text_of(node) for node in self.root.find_class(css_class)]

    def at(self, xpath):
        return [text_of(node) for node in self.root.xpath(xpath)]

    @property
    def text(self):
        return text_of(self.root)

    @property
    def heading(self):
        return self.at("//h1")[0]

    @property
    def message(self):
        return " ".join(self.at("//*[contains(@class, 'messages')]/div/span"))

    @property
    def controls(self):
        return set(self.at("//main//a | //main//button | //main//summary"))

    def _first(self, tag, words):
        for node in self.root.iter(tag):
            if words in f"{text_of(node)} {node.get('aria-label', '')}":
                return node
        raise AssertionError(f"No <{tag}> says {words!r} in: {self.text}")

    def link(self, words):
        node = self._first("a", words)
        target = node.get("href") or node.get("data-more")
        return self.path + target if target.startswith("?") else target

    def follow(self, words):
        return visit(self.client, self.link(words))

    def press(self, words, **typed):
        button = self._first("button", words)
        form = next(button.iterancestors("form"))
        data = dict(form.form_values()) | typed
        if button.get("name"):
            data[button.get("name")] = button.get("value")
        return Page(self.client, self.client.post(form.action or self.path, data, follow=True))
