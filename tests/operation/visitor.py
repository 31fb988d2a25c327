"""An entrant with a bare HTTP client."""

import re
from html import unescape
from io import BytesIO

from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests.operation.site import fetch

ANSWERS = {"group": "WW-MIX", "consent": "on", "consent_to_ubn": "on"}
ANSWERS |= {f"parent{number}": "Примерова Анна" for number in (1, 2, 3)}  # some simulated operators are children


class NoReceipt(Exception):
    pass


def hand_in(site, slug, log, email=""):
    """Uploads and confirms a log. Returns the secret part of the private link on the receipt."""
    path = f"/contests/{slug}/upload/"
    file = BytesIO(log.data)
    file.name = log.name
    page = site.get(path)
    headers = {"Cookie": page.headers.get("Set-Cookie", "").split(";")[0], "Content-Type": MULTIPART_CONTENT}
    for answers in ({"file": file}, {**ANSWERS, "email": email}):
        if page.status != 200:
            raise NoReceipt(page.status, page.text)
        page = fetch(site.port, path, encode_multipart(BOUNDARY, hidden_fields(page.text) | answers), headers)
    if page.status != 302:
        raise NoReceipt(page.status, page.text)
    return re.fullmatch(r"/my/(.+)/", page.headers["Location"])[1]


def hidden_fields(html):
    found = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', html)
    return {name: unescape(value) for name, value in found}
