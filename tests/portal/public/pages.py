"""Read pages as a visitor sees them, and set up contests for them."""

import html
import re

import tomlkit
from django.db import connection
from django.test.utils import CaptureQueriesContext

from contests.models import Publication
from contests.results.publishing import publish
from contests.review.decisions import make_decision
from contests.setup.founding import change_rules
from judging.simulation import simulate
from tests.contest_fixtures import judged, load, make_contest, published, three_logs


def text_of(response, part=None):
    """The visible words of a page, or of its section with this id."""
    markup = response.content.decode()
    if part:
        markup = re.search(rf'<(section|article)[^>]* id="{re.escape(part)}".*?</\1>', markup, re.DOTALL)[0]
    markup = re.sub(r"<head>.*?</head>|</?mark>", "", markup, flags=re.DOTALL)
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


def calls_in(response, part=None):
    return re.findall(r"\bR\d[A-Z]{3}\b", text_of(response, part))


def queries_of(client, url):
    with CaptureQueriesContext(connection) as queries:
        assert client.get(url).status_code == 200
    return len(queries)


def saratov(slug="volga", final=False, days_ago=40):
    """`three_logs`, published."""
    contest = make_contest(slug=slug, days_ago=days_ago)
    load(contest, three_logs(contest))
    published(contest, final)
    return contest


def simulated(preset, logs, lines, slug=None, final=False, fault_rate=0.1):
    contest = make_contest(preset, slug, days_ago=40)
    load(contest, simulate(contest.rules, seed=1, logs=logs, lines=lines, fault_rate=fault_rate).files)
    published(contest, final)
    return contest


def correct(contest, ruling, reason):
    make_decision(contest, ruling, None)
    return publish(judged(contest), Publication.Kind(contest.publication.kind), None, reason)


def edit_rules(contest, old, new):
    assert old in contest.rules_version.text
    change_rules(contest, contest.rules_version.text.replace(old, new), None, "Уточнение правил")


def make_ubns_private(contest):
    rules = tomlkit.parse(contest.rules_version.text)
    rules["results"]["public_ubn"] = False
    change_rules(contest, rules.as_string(), None, "Разбор отчётов закрыт")


def miscopied_contact(contest):
    """The key of the 17:40 line of R4CBB in `three_logs`."""
    return contest.publication.run.ubn("R4CBB").contact_keys()[4]
