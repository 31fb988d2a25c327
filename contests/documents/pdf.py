"""HTML to PDF by WeasyPrint, which is given our fonts, our style sheets and the pictures in hand, and nothing else."""

import atexit
import threading
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urljoin

from django.conf import settings
from django.contrib.staticfiles import finders
from PIL import ImageFile

from contests.jobs import report_progress

T = TypeVar("T")
MEDIA_TYPE = "application/pdf"
_STATIC = "file:///static/"  # no such folder is read: the fetcher maps it to the static files

# The fonts are loaded once and shared, and Pango's font map is not made for two threads.
_lock = threading.RLock()


class Press:
    """For one document, or for a batch that shares its style and pictures."""

    def __init__(self, style: str, pictures: Mapping[str, bytes] | None = None) -> None:
        self.style = style
        self.pictures = {} if pictures is None else pictures

    def lay_out(self, html: str) -> Any:
        import weasyprint  # raises without Pango, which the rest of the portal does not need

        with _lock:
            source = weasyprint.HTML(string=html, base_url=_STATIC, url_fetcher=_fetcher(self.pictures))
            return source.render(_fonts(), stylesheets=[_style("fonts"), _style(self.style)])

    def write(self, documents: Sequence[Any], finisher: Callable[[Any, Any], None] | None = None) -> bytes:
        with _lock:
            pages = [page for document in documents for page in document.pages]
            content: bytes = documents[0].copy(pages).write_pdf(finisher=finisher)
        return content


def bind(items: list[T], at_once: int, render: Callable[[list[T]], bytes], title: str) -> bytes:
    """Many pages are laid out a batch at a time, as each takes most of a megabyte until it is written."""
    from pypdf import PdfWriter  # slow to import, and few processes need it

    book, whole = PdfWriter(), BytesIO()
    for first in range(0, len(items), at_once):
        report_progress(100 * first / len(items))
        book.append(BytesIO(render(items[first : first + at_once])), import_outline=False)
    book.add_metadata({"/Title": title})
    book.write(whole)
    return whole.getvalue()


@cache
def _fonts() -> Any:
    from weasyprint.text.fonts import FontConfiguration

    # Importing WeasyPrint turns this on for the whole process, and a half-uploaded logo would then be accepted.
    ImageFile.LOAD_TRUNCATED_IMAGES = False
    atexit.register(_fonts.cache_clear)  # while it can still delete its temporary folder
    return FontConfiguration()


@cache
def _style(name: str) -> Any:
    import weasyprint

    text = (settings.BASE_DIR / "static" / "css" / "print" / f"{name}.css").read_text(encoding="utf-8")
    base = urljoin(_STATIC, "css/print/")
    return weasyprint.CSS(string=text, base_url=base, url_fetcher=_fetcher({}), font_config=_fonts())


def _fetcher(pictures: Mapping[str, bytes]) -> Any:
    from weasyprint.urls import URLFetcherResponse

    class OwnAssets:
        _fail_on_errors = False  # WeasyPrint reads this, logs what was refused and goes on without it

        def __call__(self, url: str) -> Any:
            content = pictures[url] if url in pictures else _font(url)
            return URLFetcherResponse(url, content, {"Content-Type": "image/svg+xml"} if url.endswith(".svg") else {})

    return OwnAssets()


def _font(url: str) -> bytes:
    name = url.removeprefix(_STATIC)
    if name.startswith("fonts/") and ".." not in name and (path := finders.find(name)):
        return Path(path).read_bytes()
    raise PermissionError(f"{url} is not one of our assets")
