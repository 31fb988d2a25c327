"""A judge at the desk, without a browser."""

from html.parser import HTMLParser

import pytest
from django.test import Client
from django.urls import reverse
from django.utils.html import strip_tags

from tests.contest_fixtures import judged, load, make_judge, three_logs


class Fields(HTMLParser):
    """What a browser would send for the fields of a page, untouched."""

    def __init__(self, html):
        super().__init__()
        self.values, self.links, self._open = {}, [], {}
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, kind = given.get("name"), given.get("type")
        if tag == "a":
            self.links.append([given["href"], ""])
            self._open["a"] = True
        elif tag in ("select", "textarea"):
            self._open[tag], self.values[name] = name, []
        elif tag == "option" and ("selected" in given or not self.values[self._open["select"]]):
            self.values[self._open["select"]] = [given["value"]]
        elif tag == "input" and name and kind != "file" and (kind not in ("checkbox", "radio") or "checked" in given):
            self.values.setdefault(name, []).append(given.get("value", "on" if kind == "checkbox" else ""))

    def handle_data(self, text):
        if name := self._open.get("textarea"):
            self.values[name] = [text.removeprefix("\n").replace("\n", "\r\n")]
        if self._open.get("a"):
            self.links[-1][1] += text

    def handle_endtag(self, tag):
        self._open.pop(tag, None)


class Desk:
    def __init__(self, contest, user):
        self.contest, self.user, self.client = contest, user, Client(headers={"accept-language": "en"})
        self.client.force_login(user)

    def url(self, name, *args, **query):
        return name if name.startswith("/") else reverse(f"admin:{name}", args=[self.contest.slug, *args], query=query)

    def get(self, name, *args, **query):
        response = self.client.get(self.url(name, *args, **query))
        assert response.status_code == 200
        return response

    def read(self, name, *args, **query):
        return words(self.get(name, *args, **query))

    def post(self, name, *args, **data):
        return self._after(self.client.post(self.url(name, *args), data, follow=True))

    def fill(self, name, *args, **typed):
        """Opens the page and sends its form, with these fields changed."""
        url = self.url(name, *args)
        return self._after(self.client.post(url, Fields(self.get(url).text).values | typed, follow=True))

    def link(self, text, name, *args, **query):
        links = Fields(self.get(name, *args, **query).text).links
        return next(href for href, title in links if title.strip() == text)

    def _after(self, response):
        assert response.status_code == 200
        self.contest.refresh_from_db()
        self.contest.__dict__.pop("publication", None)
        return words(response)


def words(response):
    return " ".join(strip_tags(response.text).split())


def scores(contest):
    """After a new run."""
    return {entry.call: entry.score.total for entry in judged(contest).standings.entries}


@pytest.fixture
def chief(contest):
    return Desk(contest, make_judge(contest, "chief"))


@pytest.fixture
def desk(contest):
    """An ordinary judge's, with the three logs in."""
    load(contest, three_logs(contest))
    return Desk(contest, make_judge(contest))
