"""Using the admin as a browser does."""

import html
import re

from django.core.files.uploadedfile import SimpleUploadedFile

TERMS = "/admin/tables/term/"
FONDS = "/admin/classification/fonds/"
ENTRIES = "/admin/classification/entry/"


def text(response):
    return html.unescape(response.text)


def press_undo(client, response):
    address = re.search(r'action="(/admin/history/changeset/\d+/undo/)"', response.text)[1]
    return client.post(address, follow=True)


def review(client, address, content, name="list.csv"):
    return client.post(address, {"file": SimpleUploadedFile(name, content)})


def confirm(client, address, reviewed):
    return client.post(address, reviewed.context["confirm"].cleaned_data, follow=True)


def import_file(client, address, content):
    return confirm(client, address, review(client, address, content))


def download(client, address):
    return b"".join(client.get(address).streaming_content)
