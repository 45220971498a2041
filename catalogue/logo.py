"""The archive's logo. The upload is never served: only a PNG drawn anew from its pixels."""

from io import BytesIO
from typing import IO

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

KINDS = ("PNG", "JPEG", "WEBP", "GIF")
MOST_MEGABYTES, MOST_PIXELS = 10, 40_000_000
LARGEST = (960, 240)


def redrawn(upload: IO[bytes]) -> bytes:
    content = upload.read(MOST_MEGABYTES * 1024**2 + 1)
    too_large = ValidationError(
        _("The logo is too large. Use one under %(size)d MB and 6,000 pixels a side.")
        % {"size": MOST_MEGABYTES}
    )
    if len(content) > MOST_MEGABYTES * 1024**2:
        raise too_large
    try:
        with Image.open(BytesIO(content), formats=KINDS) as image:
            if image.width * image.height > MOST_PIXELS:
                raise too_large
            picture = ImageOps.exif_transpose(image).convert("RGBA")
    except Image.DecompressionBombError as error:
        raise too_large from error
    except (OSError, ValueError, SyntaxError) as error:
        message = _("This is not a PNG, JPEG, WebP or GIF picture. Save the logo as a PNG.")
        raise ValidationError(message) from error
    picture.thumbnail(LARGEST)
    picture.info.clear()
    written = BytesIO()
    picture.save(written, "PNG")
    return written.getvalue()
