"""A program of its own: `drawing.py PATH MEDIA_TYPE PAGE SIDE` prints the page count and a JPEG.

Decoders can crash, hang or take all memory on a damaged file, and pdfium is not thread-safe, so
none of them runs in the server. It imports nothing of AIDA, and so starts quickly.
"""

import io
import sys
from contextlib import suppress

from PIL import Image, ImageOps

MOST_PIXELS = 300_000_000  # an A0 sheet at 400 dpi
MOST_PAGES = 10_000
MEMORY = 3 * 1024**3
_DECODERS = ("JPEG", "PNG", "TIFF", "JPEG2000", "GIF", "BMP", "WEBP", "AVIF")


def draw(path: str, media_type: str, page: int, side: int) -> tuple[int, bytes]:
    """Pages count from 1. The picture fits in a square of that side, and has no metadata."""
    pages, picture = (_of_pdf if media_type == "application/pdf" else _of_image)(path, page, side)
    jpeg = io.BytesIO()
    picture.info.clear()
    picture.save(jpeg, "JPEG", quality=85, progressive=True)
    return min(pages, MOST_PAGES), jpeg.getvalue()


def _of_pdf(path: str, page: int, side: int) -> tuple[int, Image.Image]:
    import pypdfium2

    document = pypdfium2.PdfDocument(path)
    document.init_forms()
    sheet = document[page - 1]
    return len(document), sheet.render(scale=(side - 0.5) / max(sheet.get_size())).to_pil()


def _of_image(path: str, page: int, side: int) -> tuple[int, Image.Image]:
    Image.MAX_IMAGE_PIXELS = None  # asked below, once a JPEG has been told to decode smaller
    Image.init()
    opened = Image.open(path, formats=[name for name in _DECODERS if name in Image.OPEN])
    frames = _pages_of(opened)
    opened.seek(frames[page - 1])
    opened.draft(None, (side, side))
    if opened.width * opened.height > MOST_PIXELS:
        raise ValueError("too many pixels")
    profile = opened.info.get("icc_profile")
    ImageOps.exif_transpose(opened, in_place=True)
    picture = _in_eight_bits(opened)
    picture.thumbnail((side, side))
    return len(frames), _for_a_screen(picture, profile)


def _pages_of(image: Image.Image) -> list[int]:
    """Scanners put small copies and masks among a TIFF's pages."""
    pages = []
    if tags := getattr(image, "tag_v2", None):
        with suppress(EOFError):
            for frame in range(MOST_PAGES):
                image.seek(frame)
                if not tags.get(254, 0) & 0b101:
                    pages.append(frame)
    return pages or [0]


def _in_eight_bits(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):
        deep = image if image.mode in ("I", "F", "I;16") else image.convert("I")
        # A scanner of 12 or 14 bits may leave the rest of the 16 unused.
        highest = float(deep.getextrema()[1])  # type: ignore[arg-type]
        white = next((top for top in (1, 255, 4095, 16383, 65535) if highest <= top), highest)
        return deep.point(lambda value: value * (255 / white)).convert("L")
    if image.has_transparency_data:
        return image if image.mode == "RGBA" else image.convert("RGBA")
    # These two could only be shrunk by dropping pixels, which breaks up writing.
    return image.convert({"1": "L", "P": "RGB"}[image.mode]) if image.mode in "1P" else image


def _for_a_screen(picture: Image.Image, profile: bytes | None) -> Image.Image:
    if picture.mode == "RGBA":
        paper = Image.new("RGBA", picture.size, "white")
        picture = Image.alpha_composite(paper, picture).convert("RGB")
    if profile and picture.mode in ("RGB", "CMYK"):
        from PIL import ImageCms

        with suppress(ImageCms.PyCMSError):
            screen = ImageCms.createProfile("sRGB")
            shown = ImageCms.profileToProfile(
                picture, io.BytesIO(profile), screen, outputMode="RGB"
            )
            picture = shown or picture
    return picture if picture.mode == "L" else picture.convert("RGB")


def main(path: str, media_type: str, page: str, side: str) -> None:
    if sys.platform == "linux":
        import resource

        with suppress(ValueError):  # it is lower already
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    pages, jpeg = draw(path, media_type, int(page), int(side))
    sys.stdout.buffer.write(b"%d\n%b" % (pages, jpeg))


if __name__ == "__main__":
    main(*sys.argv[1:])
