"""From a letter on a real IMAP server to an entry and an answer."""

from datetime import timedelta

import pytest

from contests.intake.mailbox import letters_waiting
from contests.intake.mailbox.letter.problems import in_words
from contests.models import OutgoingMail, Submission
from judging.log import LogFile
from tests.contest_fixtures import ermak, make_contest, send
from tests.contests.intake.mailbox.dovecot import ADDRESS
from tests.contests.intake.mailbox.letters import SENDER, calls_in, connect_mailbox, letter, log_of, poll, zipped

SECOND = timedelta(seconds=1)
PHOTO = LogFile("фото.jpg", b"\xff\xd8\xff\xe0\0\x10JFIF\0" + bytes(200))


def problems_of(contest):
    return " ".join(in_words(problem) for problem in contest.letters.get().problems)


def test_an_attached_log_is_taken_byte_for_byte_and_answered_over_smtp(
    contest, mailbox, dovecot, smtp_server, run_jobs
):
    text = log_of(contest).data.decode().replace("END-OF-LOG", "QSO: 3522 CW\nEND-OF-LOG")
    file = LogFile("R3AAA.LOG", text.encode("cp1251"))
    dovecot.deliver(sent := letter(file, PHOTO, headers={"Reply-To": "elsewhere@example.org"}))
    poll(mailbox)
    run_jobs()

    entry = contest.entries.get()
    assert (entry.call, entry.email, entry.current.channel) == ("R3AAA", SENDER, "mail")
    assert bytes(entry.current.files.get().data) == file.data
    assert (contest.letters.get().state, letters_waiting(contest)) == ("taken", 0)
    [answer] = smtp_server.messages
    assert answer.recipients == [SENDER]
    assert (answer["In-Reply-To"].strip(), answer["Auto-Submitted"]) == (sent["Message-ID"], "auto-replied")
    assert all(part in answer.get_content() for part in (entry.token, entry.current.checksum, "Строка 7"))
    with dovecot.client() as client:
        client.select()
        assert client.search(None, "UNSEEN")[1] == [b"1"]


def test_logs_are_taken_when_the_site_cannot_send_mail(contest, mailbox, dovecot, settings):
    settings.EMAIL_HOST = ""
    dovecot.deliver(letter(log_of(contest)), letter())
    poll(mailbox)
    assert calls_in(contest) == ["R3AAA"]
    assert sorted(contest.letters.values_list("state", "answered")) == [("taken", False), ("waiting", False)]


def test_a_clubs_zip_gives_an_entry_for_each_log_and_its_stray_file_waits(contest, mailbox, dovecot):
    dovecot.deliver(letter(zipped(log_of(contest), log_of(contest, "R3BBB"), LogFile("заявка.pdf", b"%PDF-1.4"))))
    poll(mailbox)
    assert (calls_in(contest), letters_waiting(contest)) == (["R3AAA", "R3BBB"], 1)
    *receipts, refusal = OutgoingMail.objects.order_by("pk")
    assert [mail.subject[:5] for mail in receipts] == ["R3AAA", "R3BBB"]
    assert "заявка.pdf: Это документ PDF" in refusal.body


@pytest.mark.parametrize(
    ("files", "told"),
    [
        (lambda: [zipped(LogFile("big.log", bytes(21 * 2**20)))], " 20 "),
        (lambda: [zipped(*(LogFile(f"{n}.log", b"x") for n in range(51)))], "50"),
        (lambda: [zipped(*(LogFile(f"{n}.log", b"x") for n in range(30)))] * 2, "50"),
        (lambda: [LogFile("logs.zip", b"PK\3\4 torn")], "logs.zip"),
        (lambda: [zipped(zipped(LogFile("a.log", b"x")))], "Это архив"),
        (lambda: [PHOTO], "Это изображение"),
        (list, "В письме не найден отчёт"),
    ],
)
def test_a_letter_without_a_usable_log_waits_and_its_sender_is_told_why(contest, mailbox, dovecot, files, told):
    dovecot.deliver(letter(*files(), subject="Купите слона", text="Купите слона"))
    poll(mailbox)
    assert (calls_in(contest), letters_waiting(contest)) == ([], 1)
    answer = OutgoingMail.objects.get(recipient=SENDER)
    assert told in problems_of(contest)
    assert told in answer.body
    assert "слона" not in answer.subject + answer.body
    assert answer.headers["Reply-To"] == ADDRESS


@pytest.mark.parametrize("subtype", ["plain", "html"])
def test_a_log_pasted_into_the_text_is_taken_without_the_greeting(contest, mailbox, dovecot, subtype):
    lines = ["Добрый день!", *log_of(contest, contacts=2).data.decode().splitlines(), "Мой телефон 555-01"]
    as_html = "<style>p {}</style>" + "".join(f"<div>{line.replace(' ', '&nbsp;')}<br></div>" for line in lines)
    dovecot.deliver(letter(text=as_html if subtype == "html" else "\n".join(lines), subtype=subtype))
    poll(mailbox)
    version = contest.entries.get().current
    file = version.files.get()
    assert (file.name, version.claimed_contacts, version.operators[0].surname) == ("R3AAA.CBR", 2, "Примеров")
    assert bytes(file.data).startswith(b"START-OF-LOG")
    assert b"555-01" not in bytes(file.data)


def test_a_log_quoted_in_a_reply_is_not_sent_again(contest, mailbox, dovecot):
    dovecot.deliver(letter(text="Спасибо!\n> " + log_of(contest).data.decode().replace("\n", "\n> ")))
    poll(mailbox)
    assert (calls_in(contest), letters_waiting(contest)) == ([], 1)


def test_a_log_inside_a_forwarded_letter_is_found(contest, mailbox, dovecot):
    forward = letter(sender="coach@example.org")
    forward.add_attachment(letter(log_of(contest)))
    dovecot.deliver(forward)
    poll(mailbox)
    assert contest.entries.get().email == "coach@example.org"


def test_a_required_file_name_holds_by_mail_too(contest, mailbox, dovecot):
    dovecot.deliver(letter(LogFile("../отчёт.txt", log_of(contest).data)))
    poll(mailbox)
    assert calls_in(contest) == []
    assert "\n- отчёт.txt: " in OutgoingMail.objects.get().body
    assert "R3AAA.CBR" in OutgoingMail.objects.get().body


@pytest.mark.parametrize(
    ("preset", "header", "subject", "group"),
    [
        ("sverdlovsk-2024", "", "Отчёт R9CAA, SOMB-CW LP", "SOMB-CW-LP"),
        ("sverdlovsk-2024", "CATEGORY: SOMB-CW", "R9CAA SOMB-SSB", ""),
        ("sverdlovsk-2024", "CATEGORY-OPERATOR: CHECKLOG", "R9CAA SOMB-CW", ""),
        ("sverdlovsk-2024", "", "SOMB-CW R9CBB", ""),
        ("volgograd-2025", "", "R9CAA группа H", "H"),
        ("volgograd-2025", "", "R9CAA а вот и отчёт", ""),
    ],
)
def test_the_subject_gives_the_group_when_the_log_names_none(db, dovecot, preset, header, subject, group):
    contest = make_contest(preset)
    dovecot.deliver(letter(ermak(contest, "R9CAA", "", header), subject=subject))
    poll(connect_mailbox(contest, dovecot))
    assert contest.entries.get().current.group == group


def test_a_foreign_station_is_answered_in_english(contest, mailbox, dovecot):
    dovecot.deliver(
        letter(subject="LZ1ZZZ log", text="Forgot it"), letter(log_of(contest, "LZ1ZZZ"), subject="", text="")
    )
    poll(mailbox)
    refusal, receipt = OutgoingMail.objects.order_by("pk")
    assert "No log was found" in refusal.body
    assert "Time of receipt" in receipt.body
    assert contest.entries.get().language == "en"


def test_the_servers_time_of_arrival_decides_each_deadline_to_the_second(db, dovecot):
    contest = make_contest(days_ago=20)
    rules = contest.rules
    arrivals = {
        "R3AAA": rules.period.start - SECOND,
        "R3BBB": rules.logs_due - SECOND,
        "R3CCC": rules.logs_due,
        "R3DDD": rules.logs_close - SECOND,
        "R3EEE": rules.logs_close,
    }
    for call, arrived in arrivals.items():
        claimed_date = {"Date": rules.period.end}
        dovecot.deliver(
            letter(log_of(contest, call), sender=f"{call}@example.org", headers=claimed_date), arrived=arrived
        )
    poll(connect_mailbox(contest, dovecot))

    taken = {v.entry.call: (v.received_at, v.is_late(contest)) for v in Submission.objects.all()}
    assert taken == {call: (arrivals[call], call != "R3BBB") for call in ("R3BBB", "R3CCC", "R3DDD")}
    answers = dict(OutgoingMail.objects.values_list("recipient", "body"))
    assert "до начала соревнований" in answers["R3AAA@example.org"]
    assert "для контроля" in answers["R3CCC@example.org"]
    assert "приём отчётов уже закончился" in answers["R3EEE@example.org"]
    assert letters_waiting(contest) == 2


def test_letters_of_other_dates_are_neither_stored_nor_answered(db, dovecot):
    contest = make_contest(days_ago=60)
    for arrived in (contest.rules.period.start - timedelta(days=3), contest.rules.logs_close + timedelta(days=30)):
        dovecot.deliver(letter(log_of(contest)), arrived=arrived)
    assert poll(connect_mailbox(contest, dovecot)).read_at
    assert (contest.letters.count(), OutgoingMail.objects.count()) == (0, 0)


@pytest.mark.parametrize("sender", ["stranger@example.org", "owner@example.org"])
def test_a_second_log_replaces_nothing_and_the_link_goes_to_the_entrys_address_only(contest, mailbox, dovecot, sender):
    first = send(contest, log_of(contest), email="owner@example.org")
    forged = letter(log_of(contest, contacts=2), sender=sender, headers={"Reply-To": "stranger@example.org"})
    dovecot.deliver(forged, letter(log_of(contest), sender=sender))
    poll(mailbox)
    entry = contest.entries.get()
    assert (entry.current, entry.email) == (first, "owner@example.org")
    assert entry.submissions.get(number=2).state == "held"
    assert {mail.recipient for mail in OutgoingMail.objects.all() if entry.token in mail.body} == {"owner@example.org"}
    assert OutgoingMail.objects.filter(recipient=sender).exists()


def test_the_spam_folder_gives_its_logs_and_nothing_else(contest, mailbox, dovecot):
    dovecot.deliver(letter(sender="seller@example.org"), letter(log_of(contest)), folder="Unwanted")
    poll(mailbox)
    assert (calls_in(contest), contest.letters.get().sender) == (["R3AAA"], SENDER)


def test_of_an_oversized_letter_only_the_beginning_is_fetched(contest, mailbox, dovecot, monkeypatch):
    monkeypatch.setattr("contests.intake.mailbox.turn.MAX_LETTER_BYTES", 100_000)
    dovecot.deliver(letter(log_of(contest), LogFile("video.mp4", bytes(200_000))))
    poll(mailbox)
    assert (len(contest.letters.get().raw), letters_waiting(contest)) == (64 * 1024, 1)
    assert "слишком большое" in OutgoingMail.objects.get(recipient=SENDER).body


def test_malformed_letters_wait_and_do_not_stop_the_next(contest, mailbox, dovecot):
    nested = b"".join(b'Content-Type: multipart/mixed; boundary="%d"\r\n\r\n--%d\r\n' % (n, n) for n in range(2000))
    malformed = [
        b"no headers at all \xff\xfe",
        b"From: <>@@,\r\nSubject: =?x-none?B?@@@?= \xcf\xf0\xe8\r\nContent-Type: text/plain; charset=idna\r\n\r\n\xff",
        b"From: a@example.org\r\nSubject: =?utf-8?Q?a=00=0D=0ABcc:_b@example.org?=\r\nMessage-ID: <\xff a>\r\n\r\n",
        b"From: a@example.org\r\n" + nested,
    ]
    dovecot.deliver(*malformed, letter(log_of(contest)))
    poll(mailbox)
    assert (calls_in(contest), letters_waiting(contest)) == (["R3AAA"], 4)
