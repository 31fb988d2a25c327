"""The desk's mail pages."""

from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from playwright.sync_api import expect

from contests.intake.mailbox import address_for_logs, letters_waiting
from contests.models import Mailbox, OutgoingMail
from judging.log import LogFile
from tests.contest_fixtures import make_contest, make_judge, send
from tests.contests.intake.mailbox.dovecot import ADDRESS, PASSWORD
from tests.contests.intake.mailbox.letters import SENDER, calls_in, connect_mailbox, letter, log_of, poll
from tests.usability import assert_usable


def url(contest, name, *args):
    return reverse(f"admin:desk_{name}", args=[contest.slug, *args])


@pytest.fixture
def judge(client, contest):
    client.force_login(make_judge(contest))
    return client


def waiting(mailbox, dovecot, message, **how):
    dovecot.deliver(message, **how)
    poll(mailbox)
    return mailbox.contest.letters.get(state="waiting")


def test_from_connecting_a_mailbox_to_a_receipt_whose_link_works(new_page, dovecot, smtp_server, run_jobs):
    contest, page = make_contest(), new_page(User.objects.create_superuser("admin"))
    page.goto(url(contest, "mailbox"))
    page.get_by_role("link", name="Подключить ящик").click()
    for name, text in {"address": ADDRESS, "host": "127.0.0.1", "port": dovecot.ssl_port, "password": "wrong"}.items():
        page.fill(f"[name={name}]", str(text))
    page.check("[name=own_server]")
    page.get_by_role("button", name="Сохранить и проверить").click()
    expect(page.get_by_role("alert")).to_contain_text("Сервер не принял логин или пароль")

    page.get_by_role("link", name="Настройки ящика").click()
    page.fill("[name=password]", PASSWORD)
    assert_usable(page)
    page.get_by_role("button", name="Сохранить и проверить").click()
    expect(page.get_by_role("alert")).to_contain_text("Соединение работает")
    dovecot.deliver(letter(log_of(contest), subject="Отчёт R3AAA"))
    run_jobs()
    page.reload()
    expect(page.get_by_role("listitem").filter(has_text="Отчёт R3AAA")).to_contain_text("отчёт получен")

    entrant = new_page(phone=True)
    entrant.goto(next(word for word in smtp_server.messages[0].get_content().split() if "/my/" in word))
    expect(entrant.get_by_role("heading", name="Отчёт принят")).to_be_visible()
    entrant.goto(reverse("upload", args=[contest.slug]))
    expect(entrant.get_by_role("link", name=ADDRESS)).to_be_visible()


def test_a_judge_reads_downloads_and_settles_waiting_letters_on_a_phone(new_page, dovecot):
    contest = make_contest()
    misnamed = LogFile("мой отчёт.txt", log_of(contest).data)
    question = letter(subject="<b>Вопрос</b>", text="<script>alert(1)</script>Когда итоги?", subtype="html")
    dovecot.deliver(letter(misnamed, subject="Отчёт за кубок"), question)
    poll(connect_mailbox(contest, dovecot))
    page = new_page(make_judge(contest), phone=True)
    page.goto(url(contest, "mailbox"))
    assert_usable(page)
    page.get_by_role("link", name="<b>Вопрос</b>").click()
    expect(page.get_by_text("Когда итоги?")).to_be_visible()
    page.get_by_label("Заметка или ответ").fill("Через неделю.")
    page.get_by_label("Отправить этот текст").check()
    page.get_by_role("button", name="Отметить как разобранное").click()

    page.get_by_role("link", name="Отчёт за кубок").click()
    assert_usable(page)
    with page.expect_download() as download:
        page.get_by_role("link", name=misnamed.name).click()
    assert Path(download.value.path()).read_bytes() == misnamed.data
    page.get_by_role("button", name="Принять отчёт").click()
    expect(page.get_by_role("link", name="R3AAA")).to_be_visible()

    entry = contest.entries.get()
    assert (letters_waiting(contest), entry.current.received_at) == (0, entry.current.letters.get().received_at)
    *_, reply, receipt = OutgoingMail.objects.filter(recipient=SENDER).order_by("pk")
    assert "Через неделю." in reply.body
    assert entry.token in receipt.body


def test_a_corrected_file_keeps_the_letters_time_and_is_taken_once(client, db, dovecot):
    contest = make_contest(days_ago=20)
    client.force_login(make_judge(contest))
    stuck = waiting(connect_mailbox(contest, dovecot), dovecot, letter(), arrived=contest.rules.period.end)

    def take(data):
        files = {"corrected": SimpleUploadedFile("fixed.txt", data)} if data else {}
        return client.post(url(contest, "letter", stuck.pk), {"do": "take", **files}, follow=True)

    assert "не найден отчёт" in str(take(b"").context["take"].errors)
    assert "не похоже на отчёт" in take(b"nonsense").text
    take(log_of(contest).data)
    assert "уже разобрано" in take(log_of(contest, "R3BBB").data).text
    version = contest.entries.get().current
    assert (version.received_at, version.is_late(contest)) == (contest.rules.period.end, False)


def test_a_waiting_letter_tells_that_its_sender_has_since_sent_a_log(judge, contest, mailbox, dovecot):
    address = url(contest, "letter", waiting(mailbox, dovecot, letter()).pk)
    send(contest, log_of(contest, "R3BBB"), email="other@example.org")
    send(contest, log_of(contest), email=SENDER.upper())
    page = judge.get(address).text
    assert ("R3AAA" in page, "R3BBB" in page) == (True, False)


def test_the_stump_of_an_oversized_letter_is_never_taken_for_its_log(judge, contest, mailbox, dovecot, monkeypatch):
    monkeypatch.setattr("contests.intake.mailbox.turn.MAX_LETTER_BYTES", 100)
    address = url(contest, "letter", waiting(mailbox, dovecot, letter(log_of(contest))).pk)
    assert "только начало" in str(judge.post(address, {"do": "take"}).context["take"].errors)
    assert calls_in(contest) == []


def test_a_judge_admits_a_log_that_came_too_late(client, db, dovecot):
    contest = make_contest(days_ago=20)
    client.force_login(make_judge(contest))
    late = waiting(connect_mailbox(contest, dovecot), dovecot, letter(log_of(contest)))
    assert 'name="admitted"' in client.get(url(contest, "letter", late.pk)).text
    client.post(url(contest, "letter", late.pk), {"do": "take", "admitted": "on"})
    assert not contest.entries.get().current.is_late(contest)


def test_a_robots_letter_gets_no_answer_even_from_a_judge(judge, contest, mailbox, dovecot):
    robot = waiting(mailbox, dovecot, letter(log_of(contest), sender="noreply@example.org"))
    address = url(contest, "letter", robot.pk)
    assert "не может ответить" in judge.post(address, {"do": "settle", "note": "Да", "tell_sender": "on"}).text
    judge.post(address, {"do": "settle"})
    assert letters_waiting(contest) == 0
    judge.post(address, {"do": "reopen"})
    judge.post(address, {"do": "take"})
    assert (contest.entries.get().email, OutgoingMail.objects.count()) == ("r3aaa@example.org", 0)


def test_files_and_the_letter_itself_only_ever_download(judge, contest, mailbox, dovecot):
    stuck = waiting(mailbox, dovecot, sent := letter(LogFile('..\\..\\a"b.html', b"<script>")))
    file, whole = (
        judge.get(url(contest, "letter_file", stuck.pk, 1)),
        judge.get(url(contest, "letter_original", stuck.pk)),
    )
    assert (file["Content-Disposition"], file.getvalue()) == ('attachment; filename="a\\"b.html"', b"<script>")
    assert (file["Content-Type"], whole.getvalue()) == ("application/octet-stream", bytes(sent))
    assert [judge.get(url(contest, "letter_file", stuck.pk, n)).status_code for n in (0, 2)] == [404, 404]


def test_another_contests_judge_reaches_no_letter_through_their_own_desk(client, contest, mailbox, dovecot):
    stuck, other = (
        waiting(mailbox, dovecot, letter(LogFile("R3AAA.txt", log_of(contest).data))),
        make_contest(slug="other"),
    )
    client.force_login(make_judge(other, "chief"))
    for desk in (contest, other):
        for page in (("letter", stuck.pk), ("letter_original", stuck.pk), ("letter_file", stuck.pk, 1)):
            assert client.post(url(desk, *page), {"do": "take"}).status_code == 404
    assert SENDER not in client.get(url(other, "mailbox")).text
    assert (calls_in(contest), letters_waiting(contest)) == ([], 1)


def test_only_the_chief_sets_up_the_mailbox_and_only_the_administrator_vouches_for_a_server(judge, contest, dovecot):
    data = {"address": ADDRESS, "host": "127.0.0.1", "security": "ssl", "folder": "INBOX", "password": PASSWORD}
    data |= {"since": contest.rules.period.start.date(), "port": dovecot.ssl_port, "own_server": "on"}
    address = url(contest, "mailbox_settings")
    assert (judge.post(address, data).status_code, Mailbox.objects.exists()) == (403, False)

    judge.force_login(make_judge(contest, "chief"))
    for name, wrong in {"security": "none", "host": "https://mail/", "since": "2199-01-01"}.items():
        assert list(judge.post(address, data | {name: wrong}).context["form"].errors) == [name]
    judge.post(address, data)
    assert Mailbox.objects.values_list("own_server", "port", "enabled").get() == (False, None, False)
    assert (PASSWORD not in judge.get(address).text, address_for_logs(contest)) == (True, "")


def test_the_list_makes_as_many_queries_for_one_letter_as_for_three(judge, contest, mailbox, dovecot):
    counts = []
    for calls in (["R3AAA"], ["R3BBB", "R3CCC"]):
        dovecot.deliver(*(letter(log_of(contest, call)) for call in calls))
        poll(mailbox)
        with CaptureQueriesContext(connection) as queries:
            assert calls[-1] in judge.get(url(contest, "mailbox")).text
        counts.append(len(queries))
    assert counts[0] == counts[1]
