"""The form as a browser without scripts uses it."""

from collections import defaultdict

from django.urls import reverse
from lxml import html


class Form:
    def __init__(self, client, response):
        self.client, self.response = client, response
        self.page = html.fromstring(response.content.decode())

    @classmethod
    def at(cls, client, address):
        response = client.get(address)
        assert response.status_code == 200
        return cls(client, response)

    @classmethod
    def editing(cls, client, card):
        return cls.at(client, reverse("card-edit", args=[card.uuid]))

    @classmethod
    def new(cls, client, format, entry=None, inside=None):
        place = f"parent={inside.uuid}" if inside else f"entry={entry.pk}"
        return cls.at(client, f"{reverse('card-new')}?{place}&format={format}")

    @property
    def form(self):
        return self.page.xpath("//form[@id='card-form' or @id='rescue']")[0]

    @property
    def fields(self):
        fields = defaultdict(list)
        for name, value in self.form.form_values():
            fields[name].append(value.removeprefix("\n"))
        return dict(fields)

    def __getitem__(self, code):
        return [value for value in self.fields[code] if value]

    def post(self, values=None, do="save", to=None):
        return self.client.post(to or self.form.action, self.fields | (values or {}) | {"do": do})

    def again(self, values=None, do="save", to=None):
        """Post, expecting another page rather than a saved card."""
        response = self.post(values, do, to)
        assert response.status_code != 302
        return Form(self.client, response)

    def save(self, values=None, do="save"):
        response = self.post(values, do)
        assert response.status_code == 302, Form(self.client, response).text("//*[@id='faults']")
        return response.url

    def press(self, label, within="", values=None):
        (button,) = self.page.xpath(f"{within}//button[normalize-space()=$label]", label=label)
        return self.again(values, button.get("value"), button.get("formaction"))

    def row(self, code):
        return next(iter(self.page.xpath("//*[@data-element=$code]", code=code)), None)

    def says(self, code):
        return self.text(f"//*[@id='e-{code}-notes']")

    def text(self, path="//main"):
        return " ".join(" ".join(node.text_content() for node in self.page.xpath(path)).split())

    def links(self, id):
        return [a.removeprefix("#e-") for a in self.page.xpath(f"//*[@id='{id}']//a/@href")]

    @property
    def faults(self):
        return self.links("faults")

    @property
    def focus(self):
        (node,) = self.page.xpath("//*[@autofocus]")
        return node.get("name") or node.get("id")
