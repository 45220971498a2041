import io
import subprocess

import pytest
from PIL import Image

from descriptions.files.previews import drawing
from descriptions.files.previews.pictures import picture_of
from tests.files import give_one, pages, picture

RED, BLUE, GREY = (255, 0, 0), (0, 0, 255), (128, 128, 128)


def turned(format):
    exif = Image.Exif()
    exif[0x0112] = 6  # Orientation
    return picture(format, exif=exif)


def shown(jpeg):
    image = Image.open(io.BytesIO(jpeg))
    assert (image.format, dict(image.getexif())) == ("JPEG", {})
    return image.size, pytest.approx(image.convert("RGB").getpixel((3, 3)), abs=6)


@pytest.mark.parametrize(
    ("data", "size", "colour"),
    [
        (picture("TIFF", 32768, mode="I;16"), (30, 20), GREY),
        (picture("TIFF", 32768, mode="I;16B"), (30, 20), GREY),
        (picture("PNG", 2048, mode="I;16"), (30, 20), GREY),
        (picture("TIFF", 0.5, mode="F"), (30, 20), GREY),
        (picture("TIFF", (0, 255, 255, 0), mode="CMYK"), (30, 20), RED),
        (picture("JPEG", (0, 255, 255, 0), mode="CMYK"), (30, 20), RED),
        (picture("TIFF", 1, mode="1", compression="group4"), (30, 20), (255, 255, 255)),
        (picture("PNG", (0, 0, 0, 0), mode="RGBA"), (30, 20), (255, 255, 255)),
        (picture("JPEG2000"), (30, 20), RED),
        (picture("GIF"), (30, 20), RED),
        (turned("JPEG"), (20, 30), RED),
        (turned("TIFF"), (20, 30), RED),
    ],
    ids=range(12),
)
def test_each_kind_of_image_is_drawn_upright_and_in_its_colours(tmp_path, data, size, colour):
    (path := tmp_path / "image").write_bytes(data)
    count, jpeg = drawing.draw(str(path), "image/any", 1, 30)
    assert (count, *shown(jpeg)) == (1, size, colour)


@pytest.mark.parametrize("format", ["TIFF", "PDF"])
def test_each_page_is_drawn_once(card, format, monkeypatch):
    original = give_one(card, "a", pages(format, "red", "blue")).original
    second = picture_of(original, 2)
    assert (second.pages, shown(second.jpeg)[1]) == (2, BLUE)
    monkeypatch.delattr(subprocess, "run")
    assert picture_of(original, 2) == second
    assert [picture_of(original, page) for page in (0, 3)] == [None, None]


def test_what_is_damaged_or_huge_gets_a_stand_in_and_can_be_downloaded(
    card, reader_client, monkeypatch
):
    huge = bytearray(picture("BMP"))
    huge[18:26] = (90_000).to_bytes(4, "little") * 2
    files = [give_one(card, "a", data) for data in (picture("PDF")[:90], bytes(huge))]
    for file in files:
        assert reader_client.get(f"/files/{file.pk}/thumbnail").url.endswith("no-picture.svg")
    monkeypatch.delattr(subprocess, "run")  # the failure is remembered
    for file in files:
        assert f"/files/{file.pk}/original" in reader_client.get(f"/files/{file.pk}/").text
