"""An entrant without a browser: sends what the page's form holds, as a browser would."""

from html.parser import HTMLParser
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from judging.log import LogFile
from tests.contest_fixtures import ermak

PARENTS = dict.fromkeys(("parent1", "parent2"), "Образцова Мария Петровна")  # asked for only where there is a child
CONSENT = {"consent": "on", "consent_to_ubn": "on", **PARENTS}
CONTACTS = """
    3520 CW 1701 599 001 SA01 R4CBB 599 001 SA02
    3650 PH 1703 59 002 SA01 R3AAA 59 001
"""


def saratov_log(contest, call="R4CAA", contacts=CONTACTS, header="", without=()):
    """With both contacts it claims 2 x 3 = 6. `without` names header tags to leave out."""
    file = ermak(contest, call, contacts, header)
    lines = [line for line in file.data.decode().splitlines() if not line.startswith(without)]
    return LogFile(file.name, "\n".join(lines).encode())


def zipped(files):
    """Each in a folder of its own, which keeps their order and lets names repeat."""
    with ZipFile(content := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for number, file in enumerate(files):
            archive.writestr(f"{number}/{file.name}", file.data)
    return LogFile("club.zip", content.getvalue())


class Page(HTMLParser):
    """`fields` is what the page's last form would send untouched; `names` has its empty ones too."""

    def __init__(self, response):
        super().__init__()
        self.status, self.headers, self.html = response.status_code, response.headers, response.content.decode()
        self.path, self.action, self.fields, self.names, self.groups = response.request["PATH_INFO"], "", {}, set(), []
        self.forms, self._inside, self._words = {}, None, []
        self.feed(self.html)
        self.text = " ".join("".join(self._words).split())

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        name = attrs.get("name")
        self._words.append(" " * (tag in ("dt", "dd")))
        if tag == "form":
            self.action, self.fields, self.names = attrs.get("action") or self.path, {}, set()
            self.forms[attrs.get("id")] = self.fields
        elif tag == "option" and "selected" in attrs:
            self.fields[self._inside] = attrs.get("value", "")
        elif name and tag in ("input", "select", "textarea"):
            self.names.add(name)
            self._inside = name
            self.groups += [attrs["value"]] if name == "group" else []
            if "value" in attrs and (attrs.get("type") not in ("radio", "checkbox") or "checked" in attrs):
                self.fields[name] = attrs["value"]
            elif "checked" in attrs:
                self.fields[name] = "on"

    def handle_endtag(self, tag):
        if tag == "textarea" and self._inside:
            self.fields[self._inside] = self._words[-1].removeprefix("\n")
        if tag in ("textarea", "select"):
            self._inside = None

    def handle_data(self, data):
        self._words.append(data)


class Visitor:
    def __init__(self, contest, language="en", address="192.0.2.1"):
        self.contest, self.client = contest, Client(headers={"accept-language": language}, REMOTE_ADDR=address)

    def get(self, url):
        return Page(self.client.get(url))

    def post(self, url, **data):
        return Page(self.client.post(url, data, follow=True))

    def choose(self, *files, url=None):
        uploads = [SimpleUploadedFile(file.name, file.data) for file in files]
        return self.post(url or reverse("upload", args=[self.contest.slug]), file=uploads)

    def submit(self, page, **changes):
        return self.post(page.action, **{**page.fields, **changes})

    def press(self, page, step, station="", **changes):
        """One of the buttons that mend a log."""
        return self.post(page.action, **{**page.forms["log"], f"{station}do": step, **changes})

    def confirm(self, page, **changes):
        return self.submit(page, **{**CONSENT, **changes})

    def hand_in(self, *files, url=None, **changes):
        return self.confirm(self.choose(*files, url=url), **changes)
