"""Sets sheets on the page in the contest's design: as a PDF, or as HTML for the preview."""

import zlib
from base64 import b64encode
from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache
from hashlib import sha256
from io import BytesIO
from typing import Any

import segno
from django.template.loader import render_to_string
from PIL import Image

from contests.documents import wording
from contests.documents.diplomas import artwork, drawing
from contests.documents.diplomas.design import Design, Signer
from contests.documents.diplomas.sheets import Sheet
from contests.documents.pdf import Press
from contests.models.publication import Official
from judging.rules import Rules

_FITS = range(8)  # diploma.css has a class for each, with ever smaller type
_LOWEST_LINE = 197 / 25.4 * 96  # where the medal begins, in CSS pixels


class Typesetter:
    def __init__(self, rules: Rules, marks: list[str], design: Design, officials: Sequence[Official]) -> None:
        self.rules, self.marks, self.design = rules, marks, design
        self.signers = design.signers or [Signer(wording.post_of(o), wording.with_initials(o.name)) for o in officials]
        self.pictures: dict[str, bytes] = {}
        self.press = Press("diploma", self.pictures)

    def pdf(self, sheets: Iterable[Sheet]) -> bytes:
        """A page for each sheet."""
        laid_out = [(sheet.look, self._fit(sheet)[1]) for sheet in sheets]
        looks, documents = zip(*laid_out, strict=True)
        return self.press.write(documents, lambda _, pdf: self._add_artwork(pdf, looks))

    def preview(self, sheet: Sheet) -> str:
        look = artwork.LOOKS[sheet.look]
        shapes = [*(() if self.design.background else artwork.frame(look)), *artwork.medal(look)]
        context = self._context(sheet, self._fit(sheet)[0], _inline)
        return render_to_string("documents/sheet.html", {**context, "artwork": _inline(drawing.as_svg(shapes), "svg")})

    def _fit(self, sheet: Sheet) -> tuple[int, Any]:
        """The largest type in which the text ends above the medal."""
        for fit in _FITS[1:] if self.design.logo else _FITS:  # under a logo the largest seldom fits
            document = self.press.lay_out(
                render_to_string("documents/diploma.html", self._context(sheet, fit, self._hold))
            )
            end = document.pages[0].anchors.get("end")  # none if the text ran off the page
            if end and end[1] <= _LOWEST_LINE:
                break
        return fit, document.copy(document.pages[:1])

    def _context(self, sheet: Sheet, fit: int, address: Callable[[bytes, str], str]) -> dict[str, Any]:
        def picture(content: bytes, kind: str = "png") -> str:
            return address(content, kind) if content else ""

        return {
            "sheet": sheet,
            "fit": fit,
            "names_size": _names_size(sheet),
            "organisers": [wording.said(one) for one in self.rules.contest.organisers],
            "contest_title": _in_lines(wording.said(self.rules.contest.title)),
            "dates": wording.dates_of(self.rules),
            "marks": self.marks,
            "logo": picture(self.design.logo),
            "background": picture(self.design.background, "jpeg"),
            "signers": [(signer, picture(signer.signature)) for signer in self.signers],
            "morse": picture(b"" if sheet.kind == "team" else _morse(sheet.holder, sheet.look), "svg"),
            "qr": picture(_qr_code(sheet.url)),
        }

    def _hold(self, content: bytes, kind: str) -> str:
        address = f"picture:{sha256(content).hexdigest()}.{kind}"
        self.pictures[address] = content
        return address

    def _add_artwork(self, pdf: Any, looks: Sequence[str]) -> None:
        """The frame goes under the text, unless the organisers' background takes its place; the medal goes over."""
        import pydyf

        def add(content: bytes, **entries: object) -> Any:
            stream = pydyf.Stream([content], entries)
            pdf.add_object(stream)
            return stream.reference

        def object_at(reference: bytes) -> Any:
            return pdf.objects[int(reference.split()[0])]

        @cache
        def form(layer: str, look: str, box: tuple[float, ...]) -> Any:
            """Stored once, however many pages show it."""
            entries = {"Type": "/XObject", "Subtype": "/Form", "BBox": pydyf.Array(box), "Filter": "/FlateDecode"}
            return add(_packed(layer, look), **entries)

        for reference, look in zip(pdf.page_references, looks, strict=True):
            page, calls = object_at(reference), {"frame": "", "medal": ""}
            forms = object_at(page["Resources"])["XObject"]
            for layer in ("medal",) if self.design.background else calls:
                forms[f"{layer}-{look}"] = form(layer, look, tuple(page["MediaBox"]))
                calls[layer] = f"/{layer}-{look} Do"
            # WeasyPrint leaves the page's coordinates changed, hence q and Q.
            under, over = add(f"{calls['frame']} q\n".encode()), add(f"\nQ {calls['medal']}".encode())
            page["Contents"] = pydyf.Array([under, page["Contents"], over])


@cache
def _packed(layer: str, look: str) -> bytes:
    draw = artwork.frame if layer == "frame" else artwork.medal
    return zlib.compress(drawing.as_pdf(draw(artwork.LOOKS[look])))


def _in_lines(title: str) -> str:
    """A title too long for one line breaks before the name in quotes, not inside it."""
    return title.replace(" «", "\n«", 1) if len(title) > 46 else title


def _names_size(sheet: Sheet) -> str:
    """So that a name stays on one line."""
    longest = max(map(len, sheet.names), default=0)
    if sheet.kind == "team" or longest > 40:
        return "small"
    return "medium" if longest > 30 or len(sheet.names) > 1 else "large"


def _morse(text: str, look: str) -> bytes:
    lengths = artwork.in_morse(text)
    width = sum(lengths[:-1])
    room, dashes = max(width, 120), " ".join(map(str, lengths))
    line = f'd="M{(room - width) / 2} .5h{width}" stroke="{artwork.LOOKS[look].dark}" stroke-dasharray="{dashes}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {room} 1"><path {line}/></svg>'.encode()


@lru_cache(maxsize=1)  # asked for again with each smaller type
def _qr_code(url: str) -> bytes:
    """Enlarged by us, as some viewers blur a picture that they enlarge themselves."""
    rows = [bytes(0 if dark else 255 for dark in row) for row in segno.make_qr(url, error="m").matrix_iter()]
    code, file = Image.frombytes("L", (len(rows), len(rows)), b"".join(rows)), BytesIO()
    code.resize((6 * len(rows), 6 * len(rows)), Image.Resampling.NEAREST).save(file, "PNG")
    return file.getvalue()


def _inline(content: bytes, kind: str) -> str:
    return f"data:image/{'svg+xml' if kind == 'svg' else kind};base64,{b64encode(content).decode()}"
