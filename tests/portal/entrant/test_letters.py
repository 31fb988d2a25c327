from unittest import mock

import pytest
from django.urls import reverse
from django.utils import timezone, translation

from contests.intake.accept import Delivery, accept_log
from contests.intake.receipts import send_receipt
from contests.models import Entry, OutgoingMail, Submission
from contests.results.announcing import announce_results
from tests.contest_fixtures import load, published, send, three_logs
from tests.portal.entrant.visitor import CONTACTS, Visitor, saratov_log


@pytest.mark.parametrize(
    ("language", "subject", "line"), [("ru", "R4CAA: Отчёт принят", "Строка 8"), ("en", "R4CAA: The log is", "Line 8")]
)
def test_the_receipt_has_the_time_checksum_link_and_problems(contest, letters, settings, language, subject, line):
    file = saratov_log(contest, contacts=CONTACTS + "3520 CW 1702 599 003 SA01 R4CBB 599 002 SA02")
    Visitor(contest, language).hand_in(file)
    entry, [letter] = Entry.objects.get(), letters()
    assert (letter.to, letter.subject[: len(subject)]) == (["r4caa@example.org"], subject)
    moment = f"{entry.current.received_at:%d.%m.%Y %H:%M:%S} UTC"
    for part in (moment, entry.current.checksum, f"{settings.SITE_URL}/my/{entry.token}/", line):
        assert part in letter.body


def test_a_receipt_lost_with_its_request_goes_out_on_the_next_try(contest, visitor, letters):
    page = visitor.choose(saratov_log(contest))
    with mock.patch("contests.mail.letters.queue_mail", side_effect=ConnectionError), pytest.raises(ConnectionError):
        visitor.confirm(page)
    visitor.confirm(page)
    assert [Entry.objects.get().token in letter.body for letter in letters()] == [True]


def test_the_receipt_of_a_mailed_log_names_the_missing_personal_data(contest, letters):
    for file in (saratov_log(contest, without="OPERATORS"), saratov_log(contest, "R4CDD")):
        with translation.override("en"):
            send_receipt(accept_log(contest, Delivery([file], Submission.Channel.MAIL, timezone.now())).submission)
    lacking, complete = (letter.body.partition("also asks for:")[2] for letter in letters())
    assert "date of birth" in lacking
    assert complete == ""


def test_each_letter_with_a_log_is_answered_once(contest, letters):
    version = send(contest, saratov_log(contest))
    for message in ("<1@example.org>", "<1@example.org>", "<2@example.org>"):
        send_receipt(version, {"In-Reply-To": message})
    assert [letter.extra_headers["In-Reply-To"] for letter in letters()] == ["<1@example.org>", "<2@example.org>"]


def test_the_link_is_sent_again_only_to_its_own_address_and_language(contest, visitor, letters):
    Visitor(contest, "ru").hand_in(saratov_log(contest))
    letters()
    url = reverse("resend_link", args=[contest.slug])
    page = visitor.post(url, call=" r4саа ", email="thief@example.org")
    token, [letter] = Entry.objects.get().token, letters()
    assert (letter.to, token in letter.body, "Ссылка" in letter.subject) == (["r4caa@example.org"], True, True)
    assert "We are sending the link" in page.text
    assert token not in page.html
    assert "r4caa@" not in page.html
    assert "No log with this call" in visitor.post(url, call="R4CZZ").text


def test_with_no_mail_server_the_page_is_the_receipt(contest, visitor, settings):
    settings.EMAIL_HOST = ""
    page = visitor.hand_in(saratov_log(contest))
    assert "No letter will come" in page.text
    assert f"/my/{Entry.objects.get().token}/" in page.text
    assert "sends no mail" in visitor.post(reverse("resend_link", args=[contest.slug]), call="R4CAA").text
    assert not OutgoingMail.objects.exists()


def test_results_are_announced_once_to_each_in_their_language(contest, letters):
    first, *others = three_logs(contest)
    with translation.override("en"):
        send(contest, first)
    load(contest, others)
    publication = published(contest)
    sent = {letter.to[0]: letter.body for letter in letters()}
    assert len(sent) == 3
    assert "R4CAA: place 1 in group SA-MIX, score 30.\nContacts credited: 5 of 6." in sent["r4caa@example.org"]
    assert "file a protest" in sent["r4caa@example.org"]
    assert "R3AAA: 1-е место в группе WW-MIX, результат 48." in sent["r3aaa@example.org"]
    for entry in Entry.objects.all():
        assert [to for to, body in sent.items() if entry.token in body] == [entry.email]
    announce_results(publication)
    assert letters() == []


def test_superseded_results_are_not_announced(contest, letters):
    load(contest, three_logs(contest))
    published(contest, final=True)
    assert ["Окончательные" in letter.subject for letter in letters() if not letter.attachments] == [True] * 3


def test_the_receipt_tells_one_fault_once_and_slips_last(visitor, contest, letters):
    slip, repeat = "3520 CW 1701 599 001 SA01 R4СBB 599 001 SA02\n", "3520 CW 1702 599 003 SA01 R4CBB 599 002 SA02\n"
    visitor.hand_in(saratov_log(contest, contacts=slip + repeat * 3))
    [letter] = letters()
    assert [line.split(":")[0] for line in letter.body.splitlines() if line[:2] == "- "] == ["- Lines 7–9", "- Line 6"]
