"""Visit everything that a stranger can reach, and read the text out of whatever comes back."""

import html
import io
import re
import zipfile
from urllib.parse import urljoin, urlsplit

from django.conf import settings
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse
from pypdf import PdfReader

from contests.models import Entry
from judging.sport.spelling import file_stem
from portal.common.private_links import PREFIXES

NOT_PUBLIC = ("/admin/", "/accounts/", "/healthz", "/static/", *PREFIXES)
# These only reorder or translate a page, and would multiply the crawl.
_VARIANT = re.compile(r"[?&](lang|sort)=")
_CSRF_TOKEN = re.compile(r'name="csrfmiddlewaretoken" value="\w+"')


def public_routes(patterns=None, prefix="/"):
    """The name and the parameters of each."""
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        route = prefix + str(pattern.pattern)
        if route.startswith(NOT_PUBLIC):
            continue
        if isinstance(pattern, URLResolver):
            yield from public_routes(pattern.url_patterns, route)
        else:
            yield pattern.name, re.findall(r"<\w+:(\w+)>", route)


def crawl():
    """Text by address: every public route for every entry, linked or not, and all that those lead to."""
    client, pages, waiting = Client(), {}, set()
    for slug, call in Entry.objects.values_list("contest__slug", "call"):
        values = {"slug": slug, "call": file_stem(call), "number": 2, "kind": "diploma"}
        waiting |= {reverse(name, kwargs={key: values[key] for key in keys}) for name, keys in public_routes()}
    while waiting:
        url = waiting.pop()
        response = client.get(url)
        assert response.status_code < 500
        pages[url] = f"{response.status_code} {response.get('Content-Disposition')} {text_of(response.getvalue())}"
        waiting |= set(_links(url, pages[url])) - set(pages)
    return pages


def _links(url, text):
    for link in re.findall(rf'href="([^"]*)"|"({re.escape(settings.SITE_URL)}[^"]*)"', text):
        parts = urlsplit(urljoin(settings.SITE_URL + url, "".join(link)))
        target = f"{parts.path}?{parts.query}".removesuffix("?")
        if parts.geturl().startswith(settings.SITE_URL) and not (
            target.startswith(NOT_PUBLIC) or _VARIANT.search(target)
        ):
            yield target


def text_of(data):
    if data.startswith(b"%PDF"):
        pdf = PdfReader(io.BytesIO(data))
        about = [pdf.metadata.title, pdf.metadata.author, pdf.metadata.subject]
        return " ".join([*filter(None, about), *" ".join(page.extract_text() for page in pdf.pages).split()])
    if data.startswith(b"PK"):  # a bundle, or a spreadsheet less the time when it was made
        archive = zipfile.ZipFile(io.BytesIO(data))
        members = " ".join(f"{name} {text_of(archive.read(name))}" for name in archive.namelist())
        return re.sub(r"<dcterms:.*</dcterms:modified>", "", members)
    # A log that leaked as it came might not be UTF-8.
    try:
        return _CSRF_TOKEN.sub("", html.unescape(data.decode()))
    except UnicodeDecodeError:
        return data.decode("cp1251", errors="replace")
