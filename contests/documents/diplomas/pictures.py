"""Organisers' pictures: checked, scaled down and encoded anew, so nothing of the upload but its pixels is kept."""

from io import BytesIO
from typing import IO, Literal

from django.utils.translation import gettext as _
from PIL import Image, ImageChops, ImageOps

from contests.errors import NotAllowed

Purpose = Literal["logo", "background", "signature"]

MAX_MEGABYTES = 10
MAX_MEGAPIXELS = 36  # an A4 page scanned at 600 dpi
_PAGE = (1654, 2339)  # A4 at 200 dpi
_PAGE_BYTES = 400_000  # every diploma carries a copy
_SIZES = {"logo": (600, 300), "signature": (420, 180)}


def take_picture(file: IO[bytes], purpose: Purpose) -> bytes:
    picture = _open(file)
    if purpose == "background":
        return _as_page(picture)
    picture.thumbnail(_SIZES[purpose])
    return _encoded(_as_ink(picture) if purpose == "signature" else picture, "PNG")


def _open(file: IO[bytes]) -> Image.Image:
    data = file.read(MAX_MEGABYTES * 2**20 + 1)
    if len(data) > MAX_MEGABYTES * 2**20:
        raise NotAllowed(_("The picture is larger than %(limit)s MB. Save it smaller.") % {"limit": MAX_MEGABYTES})
    too_many = _("The picture has more than %(limit)s million pixels. Scale it down.") % {"limit": MAX_MEGAPIXELS}
    try:
        with Image.open(BytesIO(data), formats=["PNG", "JPEG", "WEBP"]) as opened:
            if opened.width * opened.height > MAX_MEGAPIXELS * 10**6:
                raise NotAllowed(too_many)
            picture = ImageOps.exif_transpose(opened).convert("RGBA")
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        raise NotAllowed(too_many) from None
    except (OSError, ValueError, SyntaxError):
        raise NotAllowed(_("The file is damaged, or is not a PNG, JPEG or WebP picture. Choose another.")) from None
    picture.info.clear()
    return picture


def _as_page(picture: Image.Image) -> bytes:
    if picture.width > picture.height:
        raise NotAllowed(_("The diploma is an upright A4 page, and this picture is wider than it is tall."))
    page = _on_white(ImageOps.fit(picture, _PAGE))
    for quality in (85, 70, 55, 40):
        if len(content := _encoded(page, "JPEG", quality=quality, optimize=True)) <= _PAGE_BYTES:
            break
    return content


def _as_ink(picture: Image.Image) -> Image.Image:
    """A scanned or photographed signature comes on paper, which would hide the line under it."""
    ink = _on_white(picture)
    darkness = ImageChops.invert(ImageOps.autocontrast(ink.convert("L")))
    ink.putalpha(darkness.point(lambda level: max(0, min(255, (level - 60) * 2))))
    return ink


def _on_white(picture: Image.Image) -> Image.Image:
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")


def _encoded(picture: Image.Image, kind: str, **options: int) -> bytes:
    file = BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()
