import html
from io import BytesIO

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from lxml.html import fromstring

from descriptions.as_json import card_json
from descriptions.models import Card
from descriptions.surroundings import describe_each
from exchange.wizard.models import Upload
from jobs.worker import run_pending


class Wizard:
    """Goes through the pages as a browser does: each form is sent as the page drew it."""

    def __init__(self, client):
        self.client, self.page = client, None

    @property
    def address(self):
        return self.page.request["PATH_INFO"]

    @property
    def step(self):
        return self.address.strip("/").rpartition("/")[2]

    @property
    def text(self):
        return " ".join(html.unescape(fromstring(self.page.text).text_content()).split())

    @property
    def upload(self):
        return Upload.objects.latest("pk")

    def open(self, address):
        self.page = self.client.get(address, follow=True)
        return self

    def send_file(self, content, name="inventari.csv", *, wait=True):
        content = content.encode() if isinstance(content, str) else content
        file = SimpleUploadedFile(name, content)
        self.page = self.client.post("/imports/", {"file": file}, follow=True)
        return self.wait() if wait else self

    def press(self, label, fields=None, *, wait=True):
        """A field called by an element's code is that element's default."""
        buttons = fromstring(self.page.text).xpath("//main//button")
        button = next(one for one in buttons if one.text_content().strip().startswith(label))
        form, fields, posted = next(button.iterancestors("form")), fields or {}, {}
        for name, value in [*form.form_values(), (button.get("name"), button.get("value"))]:
            if name and name not in fields:
                posted.setdefault(name, []).append(value or "")
        for name, value in fields.items():
            if name[0].isdigit():
                posted.setdefault("target", []).insert(0, name)
                posted.setdefault("value", []).insert(0, value)
            else:
                posted[name] = value
        self.page = self.client.post(form.action or self.address, posted, follow=True)
        return self.wait() if wait else self

    def wait(self):
        if "data-job" in self.page.text:
            run_pending()
            self.open(self.address)
        return self

    def review(self, content, fonds, defaults=None, name="inventari.csv"):
        self.send_file(content, name).press("Continue", {"fonds": fonds}).press("Continue")
        return self.press("Review the file", defaults)

    def question(self, value):
        questions = self.page.context["questions"]
        every = [*(q for group in questions.groups for q in group.questions), *questions.decided]
        return next(question for question in every if question.value == value)

    def answer(self, answers):
        fields = {}
        for value, answer in answers.items():
            number = self.question(value).number
            fields[f"answer-{number}"], _, fields[f"text-{number}"] = answer.partition(":")
        return self.press("Apply and check again", fields)

    def counts(self):
        review = self.page.context["review"]
        return [review[count] for count in ("created", "updated", "unchanged", "skipped")]

    def workbook(self, address):
        return openpyxl.load_workbook(BytesIO(self.client.get(address).getvalue()))

    @staticmethod
    def units():
        pks = Card.objects.filter(format__gte=2).order_by("pk").values_list("pk", flat=True)
        return [card_json(one) for one in describe_each(pks)]

    def column(self, code):
        return [card["elements"].get(code) for card in self.units()]


@pytest.fixture(autouse=True)
def uploads_folder(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    return settings.MEDIA_ROOT / "imports"


@pytest.fixture
def wizard(administrator_client):
    return Wizard(administrator_client)


@pytest.fixture
def archivists_wizard(archivist_client):
    return Wizard(archivist_client)


@pytest.fixture
def fonds(archive):
    return archive.fonds.pk
