"""Markup, template syntax, a formula, a line break and a path, in every text that a user controls."""

from datetime import timedelta

import pytest
from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone

from contests.models import Publication
from contests.results.publishing import publish
from tests.contest_fixtures import at, judged, three_logs
from tests.operation.hostile import story
from tests.operation.hostile.checks import READERS
from tests.operation.hostile.crawling import Crawler
from tests.operation.hostile.texts import Texts

pytestmark = pytest.mark.django_db

SHOW_NO_USERS_TEXT = {
    *("admin:desk_progress", "admin:desk_retry_run", "admin:desk_mailbox_check", "healthz", "backdrop"),
    *("password_reset_complete", "password_reset_confirm", "password_reset_done"),
}


def routes(resolver, prefix=""):
    for entry in resolver.url_patterns:
        if isinstance(entry, URLResolver):
            yield from routes(entry, f"{entry.namespace}:" if entry.namespace else prefix)
        else:
            yield f"{prefix}{entry.name}"


def test_it_stays_text_in_every_page_pdf_export_letter_and_file_name(smtp_server, run_jobs):
    text = Texts()
    contest, chief = story.set_up(text)
    story.receive_logs(contest, text)
    crawler = Crawler(text, chief, story.spoilt(three_logs(contest)[0], text))

    def crawl(language, *unlinked):
        run_jobs()
        private = [reverse("my_entry", args=[entry.token]) for entry in contest.entries.order_by("pk")[:2]]
        invitation = reverse("invitation", args=[contest.panel.exclude(invitation="").get().invitation])
        crawler.crawl(language, "/", "/admin/", "/api/v1/contests/", invitation, *private, *unlinked)

    run = judged(contest)
    deletion = reverse("admin:desk_rules_delete", args=[contest.slug])
    crawl("ru", "/accounts/forgot/", "/admin/login/", "/api/v1/", "/api/v1/contests/hostile/", deletion)
    publish(run, Publication.Kind.PRELIMINARY, chief, text("Publication.reason"))
    protest = story.protest(contest, text)
    crawl("en")
    story.decide(contest, chief, text, protest)
    run = judged(contest)
    story.give_history(contest, chief, text)
    with at(timezone.now() + timedelta(days=32)):  # protests and the season are over
        publish(run, Publication.Kind.FINAL, chief, text("Publication.reason"))
        award = reverse("award", args=[contest.slug, 2, "diploma", "R3AAA"])
        unlinked = ["/api/v1/stations/?q=R4C", "/api/v1/contests/hostile/ubn/R4CAA/comparison/?rival=R4CBB"]
        crawl("ru", award, *unlinked, reverse("admin:desk_run_entry", args=[contest.slug, 2, "R4CAA"]) + "?against=1")
    crawler.read_mail(smtp_server.messages)

    assert not crawler.faults, "\n".join(f"{where}: {fault!r}" for where, fault in crawler.faults.items())
    # The crawl proves something only as far as it got.
    assert set(routes(get_resolver())) - crawler.routes - SHOW_NO_USERS_TEXT == set()
    assert set(text.places).difference(*crawler.shown.values()) == set()
    assert [kind for kind in [*READERS, "mail"] if not crawler.shown[kind]] == []
