"""Follows every link, and answers every form with hostile text."""

import re
from collections import Counter, defaultdict, deque
from html.parser import HTMLParser
from io import BytesIO
from urllib.parse import parse_qsl, urlencode, urljoin, urlsplit

from django.conf import settings
from django.db import transaction
from django.test import Client
from django.urls import Resolver404, resolve, reverse

from tests.operation.hostile.checks import read_letter, read_response

PAGES_OF_A_KIND = 3
TYPED = ("text", "search", "textarea", "email", "url", "password")


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.links, self.forms, self._select = [], [], None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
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
    def __init__(self, text, judge, log):
        self.text, self.judge, self.log = text, judge, log
        self.faults, self.routes, self.shown = {}, set(), defaultdict(set)
        self._tried = set()

    def crawl(self, language, *starts):
        self._language, self._client = language, self._new_client(language)
        waiting, seen, kinds = deque(starts), set(starts), Counter()
        while waiting:
            url = waiting.popleft()
            match, query = resolve(urlsplit(url).path), dict(parse_qsl(urlsplit(url).query))
            kind = (match.view_name, match.kwargs.get("kind"), match.kwargs.get("name"), *sorted(query))
            kinds[kind] += 1
            if kinds[kind] > (1 if query else PAGES_OF_A_KIND):
                continue
            links = self._visit(url, lambda url=url: self._client.get(url))
            self._spoil_address(url, match, query)
            waiting += [link for link in links if link not in seen]
            seen.update(links)

    def read_mail(self, letters):
        for letter in letters:
            self._note("mail", "mail", *read_letter(letter))

    def _new_client(self, language):
        client = Client(raise_request_exception=False, headers={"accept-language": language})
        client.force_login(self.judge)
        return client

    def _note(self, where, kind, seen, faults):
        self.shown[kind] |= self.text.places_in(seen)
        for fault in faults:
            self.faults.setdefault((where, *sorted(self.text.places_in(fault)), fault[:6]), fault)

    def _visit(self, url, request):
        """Checks the answer, tries its forms, and gives its links."""
        response = request()
        content, route = response.getvalue(), resolve(urlsplit(url).path).view_name
        kind = response["Content-Type"].partition(";")[0]
        self._note(f"{response.request['REQUEST_METHOD']} {route}", kind, *read_response(response, content))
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
        """Once as the form allows, and once with the text in its choices and hidden fields too. All is undone."""
        for button in form["buttons"] or [{}]:
            action = urljoin(url, button.get("formaction") or form["action"] or url)
            route = resolve(urlsplit(action).path).view_name
            if not self._once(route, button.get("name"), button.get("value"), *form["fields"]):
                continue
            for everywhere in (False, True):
                data = {name: self._value(field, everywhere) for name, field in form["fields"].items()}
                data |= {button["name"]: button.get("value", "")} if button.get("name") else {}
                with transaction.atomic():
                    send = getattr(self._new_client(self._language), form["method"].lower())
                    self._visit(action, lambda send=send, action=action, data=data: send(action, data, follow=True))
                    transaction.set_rollback(True)

    def _value(self, field, everywhere):
        if field["type"] == "file":
            file = BytesIO(self.text("form field").encode() if everywhere else self.log.data)
            file.name = "..\\" + self.text.one_line("uploaded file's name", 20).replace('"', '\\"')
            return file
        if everywhere or (field["type"] in TYPED and not field["value"] and field["type"] != "email"):
            return self.text("form field", int(field.get("maxlength") or 200))
        return field["value"] or ("on" if field["type"] == "checkbox" else "")


def _own_address(link):
    parts = urlsplit(link.removeprefix(settings.SITE_URL).removeprefix("http://testserver"))
    if parts.scheme or parts.netloc or "lang=" in parts.query:
        return None
    try:
        resolve(parts.path)
    except Resolver404:
        return None
    return parts.path + f"?{parts.query}" * bool(parts.query)
