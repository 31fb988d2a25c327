"""Markup, template syntax, a formula, a line break and a path, in every text that a user controls."""

from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.urls import URLResolver, get_resolver, resolve, reverse
from django.utils import timezone

from contests.documents.pdf import Press
from contests.models import Publication
from contests.results.publishing import publish
from portal.entrant import device
from tests.contest_fixtures import at, judged
from tests.operation.hostile import story
from tests.operation.hostile.checks import READERS
from tests.operation.hostile.crawling import Crawler
from tests.operation.hostile.texts import Texts

pytestmark = pytest.mark.django_db

SHOW_NO_USERS_TEXT = {
    *("admin:desk_progress", "admin:desk_retry_run", "admin:desk_mailbox_check", "healthz", "backdrop"),
    *("password_reset_complete", "password_reset_confirm", "password_reset_done"),
}
# Dear to make. The forms are the same at every stage, and the papers say most at the last.
FORMS = {
    *("admin:desk_rules_section", "admin:desk_design", "admin:desk_sample", "admin:new_contest", "admin:desk_decide"),
    *("admin:desk_type_log", "admin:desk_people", "admin:desk_move", "my_correction", "my_type_log"),
}
PAPERS = {
    *("admin:desk_drafts", "admin:desk_full_protocol", "admin:desk_report", "admin:desk_panel_certificate"),
    *("admin:desk_order_list", "admin:desk_extract"),
}


def routes(resolver, prefix=""):
    for entry in resolver.url_patterns:
        if isinstance(entry, URLResolver):
            yield from routes(entry, f"{entry.namespace}:" if entry.namespace else prefix)
        else:
            yield f"{prefix}{entry.name}"


@pytest.fixture(autouse=True)
def unburdened(monkeypatch):
    """No second layout of the same paper."""
    lay_out, papers = Press.lay_out, {}

    def lay_out_once(press, html):
        if (press.style, html) not in papers:
            papers[press.style, html] = lay_out(press, html)
        return papers[press.style, html]

    monkeypatch.setattr(Press, "lay_out", lay_out_once)


def test_it_stays_text_in_every_page_pdf_export_letter_and_file_name(smtp_server, run_jobs):
    text = Texts()
    contest, chief = story.set_up(text)
    club = story.receive_logs(contest, chief, text)
    remembered = f"{contest.entries.get(call='R4CAA').token}.{resolve(club).kwargs['token']}"
    crawler = Crawler(text, story.uploads(contest, text), {device.COOKIE: remembered}, FORMS)

    def crawl(language, *unlinked, **limits):
        entries = contest.entries.filter(call__in=["R4CAA", "R4CBB", "R4CGG"]).order_by("pk")
        private = [reverse("my_entry", args=[entry.token]) for entry in entries]
        invitation = reverse("invitation", args=[contest.panel.exclude(invitation="").get().invitation])
        starts = ["/", "/admin/", "/api/v1/contests/", invitation, *private, club, *unlinked]
        crawler.crawl(chief, language, *starts, **limits)

    run = judged(contest)
    story.leave_work_waiting(contest, chief, text)
    deletion = reverse("admin:desk_rules_delete", args=[contest.slug])
    held = reverse("admin:desk_version", args=[contest.slug, "R4CBB", 2])
    unlinked = ["/accounts/forgot/", "/admin/login/", "/api/v1/", "/api/v1/contests/hostile/"]
    crawl("ru", deletion, held, *unlinked, skip=PAPERS)
    # Only their own pages: an administrator's answer to the mailbox's form would allow it to be connected to.
    own_pages = map(reverse, ("admin:index", "admin:country_file", "admin:data_operator"))
    crawler.crawl(User.objects.create_superuser("administrator"), "ru", *own_pages, follow=False)
    publish(run, Publication.Kind.PRELIMINARY, chief, text("Publication.reason"))
    protest = story.protest(contest, text)
    run_jobs()
    crawl("en", skip=PAPERS, pages_of_a_kind=1)
    story.decide(contest, chief, text, protest)
    run = judged(contest)
    story.give_history(contest, chief, text)
    with at(timezone.now() + timedelta(days=32)):  # protests and the season are over
        publish(run, Publication.Kind.FINAL, chief, text("Publication.reason"))
        run_jobs()
        award = reverse("award", args=[contest.slug, 2, "diploma", "R3AAA"])
        unlinked = ["/api/v1/stations/?q=R4C", "/api/v1/contests/hostile/ubn/R4CAA/comparison/?rival=R4CBB"]
        changes = reverse("admin:desk_run_entry", args=[contest.slug, 2, "R4CAA"]) + "?against=1"
        decided = reverse("admin:desk_decide", args=[contest.slug, "penalise"]) + "?call=R4CAA"
        mended = reverse("admin:desk_version", args=[contest.slug, "R4CGG", 1])
        unlinked += ["/contests/hostile/ubn/R4CAA/?show=rival", "/contests/hostile/ubn/R4CAA/?show=log", "/my/"]
        crawl("ru", award, changes, decided, mended, *unlinked)
    crawler.read_mail(smtp_server.messages)

    assert not crawler.faults, "\n".join(f"{where}: {fault!r}" for where, fault in crawler.faults.items())
    # The crawl proves something only as far as it got.
    assert set(routes(get_resolver())) - crawler.routes - SHOW_NO_USERS_TEXT == set()
    assert set(text.places).difference(*crawler.shown.values()) == set()
    assert [kind for kind in [*READERS, "mail"] if not crawler.shown[kind]] == []
