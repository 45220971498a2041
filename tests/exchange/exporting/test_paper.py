"""The inventory, single cards and box labels, read back from the PDF."""

import io
import re

import pytest
from django.core.exceptions import ValidationError

from exchange.exporting.orders import Order
from exchange.exporting.paper.dating import short_date
from exchange.exporting.paper.labels import SHEETS
from exchange.exporting.scope import of_card, of_fonds
from tests.exchange.exporting.outputs import pdf_text, poppler, store


def printed(format, scope, **options):
    file = io.BytesIO()
    Order(format, scope, options=options).write(file)
    return file.getvalue()


def pages_of(data):
    return ["", *(" ".join(page.split()) for page in pdf_text(data).split("\f")[:-1])]


def test_the_contents_the_chart_and_the_indexes_give_true_pages(archive):
    archive.card(0, {"2.5.1": "Papers de la ciutat"}, entry=archive.fonds)
    store(archive, 2, {"2.3.1": ["Farciment"], "2.9.1": ["OBRES"]}, count=60)
    last = archive.entry("Z1", "Festes", archive.fonds)
    archive.entry("Z2", "Sense res", archive.fonds)
    names = [f"Cognom{number:03}" for number in range(200)]
    store(archive, 7, {"2.3.1": ["Pregó Ωδή"], "2.9.2": names, "2.9.3": ["Àlaba"]}, entry=last)

    data = printed("pdf", of_fonds("FMC", by=archive.by), norm="isadg")
    pages = pages_of(data)
    [unit] = [number for number, page in enumerate(pages) if "Pregó Ωδή" in page]
    assert "Fons Municipal Contemporani Inventory FMC · 61 units" in pages[1]
    assert "3.3.1 Scope and content Papers de la ciutat" in pages[3]
    contents = poppler("pdftotext", data, "-layout", "-f", "2", "-l", "4", "-", "-")
    listed = dict(re.findall(r"(?m)^\W*(\S.*?) {2,}.*?(\d+)$", contents))
    for title in ("Classification chart", "Inventory", "Index of names", "Index of subjects"):
        assert pages[int(listed[title])].lstrip("0123456789 ").startswith(title)
    assert "Festes" in pages[int(listed["Z1 Festes"])]
    assert "Z2 Sense res" in pages[4]
    index = " ".join(pages[int(listed["Index of names"]) :])
    assert re.findall(rf"(Cognom\d+) {unit}\b", index) == names
    assert f"A Àlaba {unit}" in index
    filled = [number for number, page in enumerate(pages) if "Farciment" in page]
    assert f"OBRES {filled[0]}\N{EN DASH}{filled[-1]}" in index
    assert b"/Outlines" in data


def test_a_single_card_is_printed_whole(archive):
    document = archive.card(7, {"2.3.1": "<b>Memòria", "4.1": "Nota"}, inside=archive.file())
    [_none, page] = pages_of(printed("pdf", of_card(document.uuid, by=archive.by)))
    assert "2.3.1 Title <b>Memòria" in page
    assert "Serveis tècnics (inherited)" in page
    assert "Nota" in page


def test_each_box_has_one_label(archive):
    for number in range(1, 19):
        archive.card(7, inside=archive.file(str(number), {"1.5.2": f"Caixa {(number + 1) // 2}"}))
    archive.file("99")
    scope = of_fonds("FMC", by=archive.by)
    pages = pages_of(printed("labels", scope, start="3"))
    assert [re.findall(r"Caixa (\d)", page) for page in pages[1:]] == [[*"123456"], [*"789"]]
    assert "Q127 Obres majors 1997\u20132000 · 1 \u2013 2 · 2 units" in pages[1]
    assert scope.remarks == ["1 card has neither 1.5.2 nor 1.5.4, and is on no label."]
    with pytest.raises(ValidationError, match="This sheet has 8 labels"):
        printed("labels", scope, start="9")


@pytest.mark.parametrize("name", SHEETS)
def test_long_texts_stay_on_their_label(archive, name):
    entry = archive.entry("L", "Sèrie llarga " * 100, archive.fonds)
    store(archive, 2, {"1.5.4": ["Caixa " * 50], "2.3.1": ["Títol " * 200]}, entry=entry)
    data, sheet = printed("labels", of_fonds("FMC", by=archive.by), sheet=name), SHEETS[name]
    boxes = poppler("pdftotext", data, "-bbox", "-", "-")
    corners = re.findall(r'xMax="([\d.]+)" yMax="([\d.]+)"', boxes)
    right, bottom = (max(map(float, each)) * 25.4 / 72 for each in zip(*corners, strict=True))
    assert right < 105 - sheet.width * (sheet.across / 2 - 1)
    assert bottom < 148.5 - sheet.height * (sheet.down / 2 - 1)


def test_a_printed_date_drops_only_what_is_unknown():
    dates = ["00.00.1603", "00.05.1970", "[00.00.1970]", "00.00.[1970]", "18.03.[1506]"]
    assert list(map(short_date, dates)) == ["1603", "05.1970", "[1970]", "[1970]", "18.03.[1506]"]
