"""Files for some cards of the demo, all made here: drawings, a PDF, a signature and a tune."""

import io
import math
import random
import textwrap
import wave
from array import array
from datetime import timedelta
from importlib.resources import files

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7
from django.utils import timezone
from PIL import Image, ImageDraw, ImageFont, ImageOps

from accounts.models import User
from descriptions.files.actions import attach
from descriptions.files.originals import receive
from descriptions.models import Card

_VIEWS = ("El riu passa per sobre", "Primer viatge de la barca", "El pont Vell i el castell")
_POSTERS = ("Festa Major de 1982", "Jornada de neteja", "Desena pujada", "Ball de Carnaval")
_TYPED, _SOUND = "Vocabulari de la filatura", "Primera sessió: la infància"
_INKS = ("#9e2a1f", "#14565e", "#7a4d00", "#3d2f6b")


def attach_demo_files(by: User) -> None:
    def give(card: Card, made: dict[str, bytes]) -> None:
        attach(card.pk, [receive(io.BytesIO(data), name) for name, data in made.items()], by=by)

    for number, start in enumerate(_VIEWS, 1):
        give(_titled(start), {f"vista-{number}.jpg": _saved([_view(number)], "JPEG")})
    for number, (start, ink) in enumerate(zip(_POSTERS, _INKS, strict=True), 1):
        card = _titled(start)
        poster = _saved([_poster(str(card), ink)], "TIFF", compression="tiff_lzw")
        give(card, {f"cartell-{number}.tif": poster})
    card = _titled(_TYPED)
    pdf = _saved([_page(str(card), page) for page in (1, 2, 3)], "PDF", save_all=True)
    give(card, {"vocabulari.pdf": pdf, "vocabulari.pdf.p7s": _signature(pdf)})
    give(_titled(_SOUND), {"mostra.wav": _tune()})


def _titled(start: str) -> Card:
    return Card.objects.filter(title__startswith=start).earliest("pk")


def _saved(pages: list[Image.Image], format: str, **options: object) -> bytes:
    file = io.BytesIO()
    pages[0].save(file, format, append_images=pages[1:], **options)
    return file.getvalue()


def _font(size: int) -> ImageFont.FreeTypeFont:
    font = files("font_source_serif_pro") / "files" / "SourceSerifPro-Semibold.ttf"
    return ImageFont.truetype(str(font), size)


def _view(seed: int) -> Image.Image:
    """Hills, a river and a bridge, in sepia."""
    chance = random.Random(seed)
    view = Image.linear_gradient("L").resize((1200, 800)).point(lambda grey: 200 + grey // 4)
    pen = ImageDraw.Draw(view)
    for top, grey in ((260, 175), (350, 135), (440, 95)):
        shift, width = chance.uniform(0, 6), chance.uniform(120, 260)
        ridge = [(x, top + 55 * math.sin(x / width + shift)) for x in range(0, 1210, 10)]
        pen.polygon([*ridge, (1200, 800), (0, 800)], grey)
    pen.rectangle((0, 620, 1200, 800), 185)
    pen.rectangle((0, 510, 1200, 660), 50)
    span = chance.choice((200, 240, 300))
    for left in range(0, 1200, span):
        pen.pieslice((left + 25, 545, left + span - 25, 777), 180, 360, 185)
    return ImageOps.expand(ImageOps.colorize(view, "#2a1c10", "#f6ead2"), 30, "#fbf6ea")


def _poster(title: str, ink: str) -> Image.Image:
    poster = Image.new("RGB", (840, 1188), "#f3e7c9")
    pen = ImageDraw.Draw(poster)
    for ray in range(0, 360, 30):
        pen.pieslice((120, 70, 720, 670), ray, ray + 15, ink)
    pen.circle((420, 370), 120, "#e0a93b")
    pen.rectangle((0, 740, 840, 1188), ink)
    words = textwrap.fill(title.partition(",")[0], 18)
    pen.multiline_text((420, 960), words, "#f3e7c9", _font(84), "mm", 16, "center")
    return poster


def _page(title: str, number: int) -> Image.Image:
    page, chance = Image.new("L", (840, 1188), 250), random.Random(number)
    pen = ImageDraw.Draw(page)
    pen.multiline_text((90, 90), textwrap.fill(f"{title} ({number})", 36), 30, _font(36))
    for top in range(240, 1080, 36):
        pen.line((90, top, chance.randint(520, 750), top), 190, 9)
    return page


def _signature(document: bytes) -> bytes:
    """By a made-up person, with a key that is thrown away."""
    key, now = ec.generate_private_key(ec.SECP256R1()), timezone.now()
    name = x509.Name.from_rfc4514_string("CN=Signant de prova,O=Arxiu de Vilabruna")
    blank = x509.CertificateBuilder(name, name, key.public_key(), 1, now, now + timedelta(days=1))
    signer = (blank.sign(key, hashes.SHA256()), key, hashes.SHA256())
    options = [pkcs7.PKCS7Options.DetachedSignature, pkcs7.PKCS7Options.Binary]
    return pkcs7.PKCS7SignatureBuilder(document).add_signer(*signer).sign(Encoding.DER, options)


def _tune() -> bytes:
    rate, file = 8_000, io.BytesIO()
    samples = array(
        "h",
        (
            int(6_000 * math.sin(math.tau * pitch * tick / rate) * (1 - tick / rate) ** 2)
            for pitch in (392, 440, 494, 587, 494, 440, 392, 294)
            for tick in range(rate)
        ),
    )
    with wave.open(file, "wb") as sound:
        sound.setparams((1, 2, rate, 0, "NONE", ""))
        sound.writeframes(samples.tobytes())
    return file.getvalue()
