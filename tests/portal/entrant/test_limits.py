from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from contests.allowances import TooOften, forget_old_allowances, spend_allowance
from contests.models import Allowance, Entry, Submission
from tests.contest_fixtures import at, send
from tests.portal.entrant.visitor import Visitor, saratov_log

HOUR = timedelta(hours=1)


def test_too_many_uploads_wait_without_losing_the_file_or_the_deadline(contest, visitor, settings):
    settings.UPLOADS_PER_HOUR = 2
    with at(arrived := contest.rules.logs_due - timedelta(minutes=1)):
        for call in ("R4CBB", "R4CDD"):
            assert "The log is accepted" in visitor.hand_in(saratov_log(contest, call)).text
        page = visitor.choose(saratov_log(contest))
        assert (page.status, page.headers["Retry-After"]) == (429, "3600")
        assert "in 60 minutes" in page.text
        assert "R4CAA" in Visitor(contest, address="192.0.2.2").choose(saratov_log(contest)).text
    with at(arrived + HOUR):
        visitor.confirm(visitor.submit(page))
    assert Entry.objects.get(call="R4CAA").current.received_at == arrived


def test_a_refused_confirmation_keeps_the_answers(contest, visitor, settings):
    settings.UPLOADS_PER_HOUR = 1
    page = visitor.confirm(visitor.submit(visitor.choose(saratov_log(contest))), group="SA-CW")
    assert page.status == 429
    with at(timezone.now() + HOUR):
        visitor.submit(page)
    assert Submission.objects.get().group == "SA-CW"


def test_practice_counts_too_and_one_ipv6_subscriber_is_one_address(contest, settings):
    settings.UPLOADS_PER_HOUR = 1
    url, file = reverse("practice", args=[contest.slug]), saratov_log(contest)
    addresses = ("2001:db8::1", "2001:db8::2", "2001:db8:0:1::1")
    pages = [Visitor(contest, address=address).choose(file, url=url) for address in addresses]
    assert [page.status for page in pages] == [200, 429, 200]
    with at(timezone.now() + HOUR):
        assert "Claimed score 6" in Visitor(contest, address=addresses[1]).submit(pages[1]).text


def test_a_large_upload_counts_as_several(contest, visitor, settings):
    settings.UPLOADS_PER_HOUR = 3
    large = saratov_log(contest, header=f"SOAPBOX: {'73 ' * 1000}\n" * 200)
    assert [visitor.choose(large).status for _ in range(2)] == [200, 429]


def test_a_flooded_mailbox_stops_letters_but_not_logs(contest, visitor, settings, letters):
    settings.LETTERS_PER_HOUR = 1
    visitor.hand_in(saratov_log(contest), email="club@example.org")
    page = visitor.hand_in(saratov_log(contest, "R4CBB"), email="Club@example.org")
    assert "The log is accepted" in page.text
    assert "No letter will come" in page.text
    assert visitor.post(reverse("resend_link", args=[contest.slug]), call="R4CBB").status == 429
    assert len(letters()) == 1


def test_one_link_is_mailed_a_few_times_an_hour_whoever_asks(contest, letters):
    send(contest, saratov_log(contest))
    url = reverse("resend_link", args=[contest.slug])
    statuses = [Visitor(contest, address=f"192.0.2.{n}").post(url, call="R4CAA").status for n in range(6)]
    assert (statuses, len(letters())) == ([200] * 5 + [429], 5)


def test_the_count_is_exact_across_connections(transactional_db):
    def allowed(_):
        try:
            spend_allowance("read:192.0.2.1", 10)
        except TooOften:
            return False
        finally:
            connection.close()
        return True

    with ThreadPoolExecutor(6) as pool:
        assert sum(pool.map(allowed, range(24))) == 10


def test_counters_name_nobody_and_are_forgotten(db):
    spend_allowance("letters:anna@example.org", 1)
    forget_old_allowances()
    assert "anna" not in Allowance.objects.get().key
    with pytest.raises(TooOften):
        spend_allowance("letters:anna@example.org", 1)
    with at(timezone.now() + HOUR):
        forget_old_allowances()
    assert not Allowance.objects.exists()
