"""Whether the hostile text stayed text. Each reader gives what a person would see, and what is wrong."""

import csv
import json
import re
import subprocess
from email.message import Message
from html import unescape
from io import BytesIO, StringIO
from zipfile import ZipFile

from openpyxl import load_workbook

from tests.operation.hostile.texts import MARKUP, NUMBER
from tests.services import require_program

BENT = "=Q" + NUMBER + r"(&|\"'>(?!<z|<?…)|\"'><zz>(49|\{7))|&lt;zz"
UNSAFE_NAME = re.compile(r"[/\\\x00-\x1f\x85\u2028]|^\.")


def _near(pattern, text):
    return [text[max(0, m.start() - 25) : m.end() + 15] for m in re.finditer(pattern, text, re.IGNORECASE)]


def _bent(seen):
    """Interpreted markup vanishes, and escaping shows. A text that was cut short with an ellipsis is fine."""
    squeezed = "".join(seen.split())
    return [f"bent: {found}" for found in _near(BENT, squeezed)]


def _html(content):
    source = content.decode()
    seen = unescape(re.sub(r"<[^<>]*>", "", source) + " ".join(re.findall(r'="([^"]*)"', source)))
    return seen, [f"markup: {found}" for found in _near(f"<zz>|{MARKUP[:3]}", source)] + _bent(seen)


def _plain(content):
    seen = content.decode(errors="replace")
    return seen, _bent(seen)


def _pdf(content):
    command = [require_program("pdftotext"), "-raw", "-", "-"]
    seen = subprocess.run(command, input=content, capture_output=True, check=True).stdout.decode()
    return seen, _bent(seen)


def _json(content):
    return _plain(repr(json.loads(content)).replace("\\'", "'").encode())


def _csv(content):
    rows = list(csv.reader(StringIO(content.decode("utf-8-sig"), newline=""), delimiter=";"))
    cells = [cell for row in rows for cell in row]
    faults = [f"formula: {cell}" for cell in cells if re.match(r"\s*[=+@]|\s*-\D", cell)]
    faults += [f"a row of its own: {row}" for row in rows if row and row[0].startswith("Zz")]
    return " ".join(cells), faults + _bent(" ".join(cells))


def _xlsx(content):
    cells = [cell for sheet in load_workbook(BytesIO(content)) for row in sheet for cell in row]
    seen = " ".join(str(cell.value) for cell in cells)
    return seen, [f"formula: {cell.value}" for cell in cells if cell.data_type == "f"] + _bent(seen)


def _calendar(content):
    lines = re.split(r"[\r\n]+", content.decode().replace("\r\n ", ""))
    return " ".join(lines), [f"a property of its own: {line}" for line in lines if line.startswith("Zz")]


def _zip(content):
    with ZipFile(BytesIO(content)) as archive:
        names = archive.namelist()
        seen = " ".join(archive.read(name).decode(errors="replace") for name in names)
    return seen, [f"member: {name!r}" for name in names if any(map(UNSAFE_NAME.search, name.split("/")))]


def _original(content):
    return content.decode(errors="replace"), []


READERS = {
    "application/json": _json,
    "application/octet-stream": _original,
    "application/pdf": _pdf,
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": _xlsx,
    "application/zip": _zip,
    "text/calendar": _calendar,
    "text/csv": _csv,
    "text/html": _html,
    "text/plain": _plain,
}


def read_part(headers, content):
    """An HTTP response or a part of a letter."""
    seen, faults = READERS[headers.get_content_type()](content)
    name = headers.get_filename() or ""
    if UNSAFE_NAME.search(name):
        faults.append(f"file name: {name!r}")
    if headers.get_content_type() == "application/octet-stream" and headers.get_content_disposition() != "attachment":
        faults.append("an original that is not an attachment")
    return f"{name} {seen}", faults + ["a header of its own"] * ("Zz" in headers)


def read_response(response, content):
    if response.status_code >= 500:
        return "", [f"crash: {response.exc_info and response.exc_info[1]!r}"]
    headers = Message()
    for name, value in response.headers.items():
        headers[name] = value
    seen, faults = read_part(headers, content)
    return seen, faults + ["may be sniffed"] * (headers["X-Content-Type-Options"] != "nosniff")


def read_letter(letter):
    parts = [read_part(part, part.get_payload(decode=True)) for part in letter.walk() if not part.is_multipart()]
    faults = [fault for _, found in parts for fault in found] + _bent(letter["Subject"])
    faults += ["a header of its own"] * ("Zz" in letter) + ["more recipients"] * (len(letter.recipients) != 1)
    faults += ["a subject of two lines"] * (len(letter["Subject"].splitlines()) != 1)
    return " ".join([letter["Subject"], *(seen for seen, _ in parts)]), faults
