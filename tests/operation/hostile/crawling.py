"""Follows every link, and answers every form with hostile text."""

import re
from collections import Counter, defaultdict, deque
from contextlib import contextmanager
from copy import deepcopy
from functools import cache
from html import unescape
from io import BytesIO
from urllib.parse import parse_qsl, urlencode, urljoin, urlsplit

from django.conf import settings
from django.db import transaction
from django.test import Client
from django.urls import Resolver404, resolve, reverse

from tests.operation.hostile.checks import read_letter, read_response

TYPED = ("text", "search", "textarea", "email", "url", "password")
_resolve = cache(resolve)


@cache
def _attributes(source):
    return {name: unescape(value[1:-1]) for name, value in re.findall(r"""([\w-]+)(?:=("[^"]*"|'[^']*'))?""", source)}


class Page:
    """Our templates quote every attribute, so a pattern will do, at a fraction of the cost of `HTMLParser`."""

    def __init__(self, html):
        self.links, self.forms, self._select = [], [], None
        for tag, source in re.findall(r"<(\w+)([^<>]*)>", html):
            self._take(tag, _attributes(source))

    def _take(self, tag, attrs):
        self.links += [attrs[name] for name in ("href", "src", "data-url") if attrs.get(name)]
        if tag == "form":
            self.forms.append({"fields": {}, "buttons": [], "method": "get", "action": "", **attrs})
        elif tag == "option" and self._select and ("selected" in attrs or not self._select["value"]):
            self._select["value"] = attrs.get("value", "")
        elif tag == "button" and self.forms and (attrs.get("name") or attrs.get("formaction")):
            self.forms[-1]["buttons"].append(attrs)
        elif tag in ("input", "select", "textarea") and self.forms and attrs.get("name"):
            field = {"type": "text" if tag == "input" else tag, **attrs, "value": attrs.get("value") or ""}
            self.forms[-1]["fields"].setdefault(attrs["name"], field)
            self._select = field if tag == "select" else None


class Crawler:
    def __init__(self, text, files, cookies, unchanging):
        """`files` gives each route's upload. A page of an `unchanging` route is read by one crawl only."""
        self.text, self._files, self._cookies, self._unchanging = text, files, cookies, unchanging
        self.faults, self.routes, self.shown = {}, set(), defaultdict(set)
        self._tried = set()

    def crawl(self, user, language, *starts, follow=True, skip=(), pages_of_a_kind=2):
        self._client = Client(raise_request_exception=False, headers={"accept-language": language})
        self._client.force_login(user)
        self._client.cookies.load(self._cookies)
        waiting, seen, kinds = deque(starts), set(starts), Counter()
        while waiting:
            url = waiting.popleft()
            match, query = _resolve(urlsplit(url).path), dict(parse_qsl(urlsplit(url).query))
            kind = (match.view_name, match.kwargs.get("kind"), match.kwargs.get("name"), *sorted(query))
            kinds[kind] += 1
            enough = match.view_name in skip or kinds[kind] > (1 if query else pages_of_a_kind)
            enough = enough or (match.view_name in self._unchanging and not self._once("page", *kind))
            if enough and url not in starts:
                continue
            links = self._visit(url, lambda url=url: self._client.get(url))
            self._spoil_address(url, match, query)
            waiting += [link for link in links if follow and link not in seen]
            seen.update(links)

    def read_mail(self, letters):
        for letter in letters:
            self._note("mail", "mail", *read_letter(letter))

    @contextmanager
    def _undone(self):
        """The cookies too, as a form may sign the judge out."""
        cookies = deepcopy(self._client.cookies)
        with transaction.atomic():
            yield
            transaction.set_rollback(True)
        self._client.cookies = cookies

    def _note(self, where, kind, seen, faults):
        self.shown[kind] |= self.text.places_in(seen)
        for fault in faults:
            self.faults.setdefault((where, *sorted(self.text.places_in(fault)), fault[:6]), fault)

    def _visit(self, url, request):
        """Checks the answer, tries its forms, and gives its links."""
        response = request()
        content, route = response.getvalue(), _resolve(urlsplit(url).path).view_name
        kind = response["Content-Type"].partition(";")[0]
        self._note(f"{response.request['REQUEST_METHOD']} {route}", kind, *read_response(response, content))
        if response.status_code not in (403, 404, 405):
            self.routes.add(route)
        page = Page(content.decode() if kind == "text/html" else "")
        links = [*page.links, *filter(None, [response.get("Location")])]
        if kind == "application/json":
            links += re.findall(r'"((?:http|/)[^"{]+)"', content.decode())
        here = response.request["PATH_INFO"] if getattr(response, "redirect_chain", None) else url
        for form in page.forms:
            self._answer(here, form)
        return list(dict.fromkeys(filter(None, (_own_address(urljoin(here, link)) for link in links))))

    def _once(self, *key):
        known = key in self._tried
        self._tried.add(key)
        return not known

    def _spoil_address(self, url, match, query):
        hostile, spoilt = self.text("address"), []
        for name in query:
            if self._once(match.view_name, name):
                spoilt.append(f"{urlsplit(url).path}?{urlencode({**query, name: hostile})}")
        if "call" in match.kwargs and self._once(match.view_name):
            spoilt.append(reverse(match.view_name, kwargs={**match.kwargs, "call": hostile.replace("/", "")}))
        for address in spoilt:
            self._visit(address, lambda address=address: self._client.get(address, follow=True))

    def _answer(self, url, form):
        """Once as the form allows, and once with the text in its choices and hidden fields too. All is undone.

        An editor's buttons open more editors, so only a new button or a new set of fields is tried, not each pair.
        """
        for button in form["buttons"] or [{}]:
            action = urljoin(url, button.get("formaction") or form["action"] or url)
            route = _resolve(urlsplit(action).path).view_name
            pressed = _unnumbered(f"{button.get('name')}={button.get('value')}")
            fields = frozenset(map(_unnumbered, form["fields"]))
            if not any([self._once(route, "button", pressed), self._once(route, fields)]):
                continue
            for everywhere in (False, True):
                data = {name: self._value(route, field, everywhere) for name, field in form["fields"].items()}
                if everywhere and not self._once(route, "envelope"):  # with a damaged one nothing else is read
                    data |= {name: one["value"] for name, one in form["fields"].items() if name.endswith("envelope")}
                data |= {button["name"]: button.get("value", "")} if button.get("name") else {}
                with self._undone():
                    send = getattr(self._client, form["method"].lower())
                    self._visit(action, lambda send=send, action=action, data=data: send(action, data, follow=True))

    def _value(self, route, field, everywhere):
        if field["type"] == "file":
            file = BytesIO(self.text("form field").encode() if everywhere else self._files[route])
            file.name = "..\\" + self.text.one_line("uploaded file's name", 20).replace('"', '\\"')
            return file
        if everywhere or (field["type"] in TYPED and not field["value"] and field["type"] != "email"):
            return self.text("form field", int(field.get("maxlength") or 200))
        return field["value"] or {"checkbox": "on", "date": "2018-05-19"}.get(field["type"], "")


def _unnumbered(name):
    """A form is the same form whichever lines or people it lists: `line-18` is `line-43`."""
    return re.sub(r"\d+(\W\d+)*", "0", name)


@cache
def _own_address(link):
    parts = urlsplit(link.removeprefix(settings.SITE_URL).removeprefix("http://testserver"))
    if parts.scheme or parts.netloc or "lang=" in parts.query:
        return None
    try:
        _resolve(parts.path)
    except Resolver404:
        return None
    return parts.path + f"?{parts.query}" * bool(parts.query)
