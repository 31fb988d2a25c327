"""Every address of the admin, found from its URL patterns, as people who must not get through."""

import re
from datetime import date
from itertools import product

import pytest
from django.apps import apps
from django.contrib import admin
from django.contrib.auth.models import User
from django.test import Client
from django.urls import URLResolver, reverse
from django.utils import timezone

from contests.models import PanelMember, Protest, RankNorm, SubmittedFile
from contests.review.decisions import make_decision
from contests.review.protests import file_protest
from contests.setup.applications import record_applications
from contests.setup.panel import invite_member
from judging.decisions import Penalise
from judging.log import LogFile
from portal.desk.review.forms.kinds import ENTRY_KINDS
from portal.desk.setup.panel import STEPS
from portal.desk.setup.rules.sections import SECTIONS
from tests.contest_fixtures import judged, load, make_contest, make_judge, published, three_logs
from tests.portal.public.history.support import TABLE, series_of

CHIEF_ONLY = {
    "desk_publish", "desk_rules_file", "desk_rules_section", "desk_contacts", "desk_rules_delete",
    "desk_add_member", "desk_member", "desk_member_step", "new_contest",
    "desk_series", "desk_move_to_series", "desk_next_edition", "desk_import", "desk_remove_import",
}  # fmt: skip
WORDS = {
    ("desk_publish", "kind"): ["preliminary", "final"],
    ("desk_decide", "kind"): list(ENTRY_KINDS),
    ("desk_rules_section", "name"): list(SECTIONS),
    ("desk_member_step", "step"): list(STEPS),
}
SECRETS = ("R4CAA", "Секретов", "r4caa@example.org", "Учебная", "Жалоба", "Судейкин")
# Enough for every form of the desk to be valid, so that only a guard can stop it.
FILLED = {
    "call": "R4CAA", "calls": "R4CAA", "reason": "why", "summary": "what", "answer": "because", "outcome": "uphold",
    "name": "Intruder", "role": "chief", "step": "choose", "status": "removed", "points": 5, "minutes": 5,
    "rank": "1", "worst_place": 1, "min_field": 1, "state": "admitted", "received_on": "2020-01-01",
    "filed_at": "2020-01-01T10:00", "text": "format = 1", "based_on": 1, "contact_email": "x@example.org",
    "source": "saratov-2026", "slug": "intruded", "sure": "on", "start": "2020-01-01T10:00",
}  # fmt: skip


def routes(patterns=None, prefix=""):
    for pattern in admin.site.get_urls() if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, prefix + str(pattern.pattern))
        else:
            yield pattern.name, re.findall(r"<(?:\w+:)?(\w+)>", prefix + str(pattern.pattern))


def addresses(slug, ids):
    for name, keys in routes():
        known = {"slug": [slug], "call": ["R4CAA"], "pk": [ids.get(name, 1)]}
        for values in product(*(WORDS.get((name, key)) or known.get(key, [1]) for key in keys)):
            yield name, reverse(f"admin:{name}", kwargs=dict(zip(keys, values, strict=True)))


def everything_stored():
    models = [*apps.get_app_config("contests").get_models(), User]
    return {model.__name__: list(model.objects.order_by("pk").values()) for model in models}


def signed_in(user):
    client = Client()
    if user:
        client.force_login(user)
    return client


@pytest.fixture
def ids(contest):
    """The contest with one of everything, and for each address the number of the thing that it names."""
    load(
        contest,
        [LogFile(log.name, log.data.decode().replace("Примеров", "Секретов").encode()) for log in three_logs(contest)],
    )
    make_judge(contest, "chief")
    published(contest)
    protest = file_protest(contest.entries.get(call="R4CAA"), "Жалоба")
    decision = make_decision(contest, Penalise(call="R4CAA", reason="Power", points=1), None)
    judged(contest)
    record_applications(contest, ["R4CAA"], date(2020, 1, 1), "admitted", None)
    seat = PanelMember.objects.create(contest=contest, name="Судейкина", role="chief")
    invite_member(seat, None)
    letter = contest.letters.create(received_at=timezone.now(), raw=b"Subject: log\r\n\r\nText", subject="Жалоба")
    return {
        "desk_remove_import": series_of(contest, imported=TABLE).imported.get().pk,
        "desk_letter": letter.pk,
        "desk_letter_original": letter.pk,
        "desk_file": SubmittedFile.objects.get(submission__entry__call="R4CAA").pk,
        "desk_protest": protest.pk,
        "desk_revoke": decision.pk,
        "desk_member": seat.pk,
        "desk_member_step": seat.pk,
        "desk_drop_application": contest.applications.get().pk,
        "desk_drop_norm": RankNorm.objects.create(contest=contest, rank="1", worst_place=1).pk,
    }


@pytest.mark.parametrize("who", ["stranger", "closed account", "account that is no judge's"])
def test_a_stranger_is_sent_to_sign_in(contest, ids, who):
    user = None if who == "stranger" else make_judge(contest, "chief", "former")
    client = signed_in(user)
    User.objects.filter(username="former").update(**{"is_active" if who == "closed account" else "is_staff": False})
    before = everything_stored()
    tried = [url for name, url in addresses(contest.slug, ids) if name not in ("login", "logout")]
    for url in tried:
        for response in (client.get(url), client.post(url, FILLED)):
            assert (response.status_code, response["Location"].partition("?")[0]) == (302, "/admin/login/"), url
    assert len(tried) > 60
    assert everything_stored() == before


def test_another_contests_chief_finds_nothing(contest, ids):
    own = make_contest(slug="other")
    client = signed_in(make_judge(own, "chief"))
    own.panel.update(name="Чужой")
    before = everything_stored()
    for name, url in addresses(contest.slug, ids):
        if contest.slug in url:
            for response in (client.get(url), client.post(url, FILLED)):
                assert response.status_code == 404, url
                assert not [secret for secret in SECRETS[1:] if secret in response.text], url
        elif name not in ("login", "logout"):
            assert contest.slug + "/" not in client.get(url).text, url
    copied = client.post("/admin/new-contest/", FILLED | {"source": f"contest:{contest.slug}", "keep_panel": "on"})
    assert "source" in copied.context["form"].errors
    assert everything_stored() == before


def test_the_numbers_of_another_contests_things_open_nothing_under_ones_own_address(contest, ids):
    own = make_contest(slug="other")
    client = signed_in(make_judge(own, "chief"))
    own.panel.update(name="Чужой")
    before = everything_stored()
    with_a_number = {name for name, keys in routes() if {"pk", "call", "number"} & set(keys)} - {"desk_rules_version"}
    for name, url in addresses(own.slug, ids):
        if name in with_a_number:
            assert {client.get(url).status_code, client.post(url, FILLED).status_code} <= {404, 405}, url
        elif own.slug in url:
            response = client.get(url, {"protest": ids["desk_protest"], "edit": ids["desk_drop_application"]})
            assert not [secret for secret in SECRETS if secret.encode() in response.content], url
    url = reverse("admin:desk_decide", args=[own.slug, "penalise"])
    assert client.post(f"{url}?protest={ids['desk_protest']}", FILLED).status_code == 404
    assert "call" not in client.post(url, FILLED).context["form"].errors  # well formed, yet there is no such log
    assert everything_stored() == before


def test_an_ordinary_judge_decides_but_neither_sets_up_nor_publishes(contest, ids):
    client = signed_in(make_judge(contest))
    invitation = PanelMember.objects.get(pk=ids["desk_member"]).invitation
    kept = ("Contest", "RulesVersion", "PanelMember", "Publication")
    before, refused = everything_stored(), set()
    for name, url in addresses(contest.slug, ids):
        if name in ("login", "logout") or url.endswith(".pdf"):  # the documents' own tests draw those
            continue
        shown, sent = client.get(url), client.post(url, FILLED)
        assert invitation.encode() not in shown.content, url
        if name in CHIEF_ONLY:
            assert (shown.status_code, sent.status_code) == (403, 403), url
            refused.add(name)
        elif name in ids or not {"pk"} & set(dict(routes())[name]):
            assert shown.status_code != 404 or name == "desk_run_entry", url
    after = everything_stored()
    assert refused == CHIEF_ONLY
    assert [after[model] for model in kept] == [before[model] for model in kept]
    assert Protest.objects.get(pk=ids["desk_protest"]).state == "upheld"
    assert len(after["Decision"]) > len(before["Decision"])


def test_no_table_is_open_even_to_the_administrator(admin_client):
    assert admin.site._registry == {}
    assert admin_client.get("/admin/contests/auditrecord/").status_code == 404
