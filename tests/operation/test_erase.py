"""`erase`: one person's private data goes from every table and file, and the results stay."""

import zlib
from contextlib import suppress
from email.message import EmailMessage
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.urls import reverse
from django.utils import timezone

from contests.intake.mailbox.handling import handle_new_letters
from contests.intake.mailbox.letter.parsing import Parsed
from contests.models import Entry, Letter
from contests.review.protests import file_protest
from contests.review.runs import is_out_of_date
from contests.setup.founding import change_rules
from judging.log import LogFile
from tests.contest_fixtures import judged, load, make_contest, make_judge, published, send, three_logs
from tests.operation.filling import everything

USUAL = "Примеров, Пётр, Ильич, 05.03.1980, КМС, R4CAA, 1"
PERSON = "Стираев, Иван, Фёдорович, 17.11.1963, КМС, R4CAA, 1"
# His mailbox is not named after him: the surname is part of the results, and is also kept in Latin for the search.
PRIVATE = ["17.11.1963", "1963-11-17", "Забытая", "oldtimer", "555-01-73"]


def erase(*arguments):
    output = StringIO()
    call_command("erase", *arguments, stdout=output)
    return output.getvalue()


def his_log(contest, note=""):
    text = three_logs(contest)[0].data.decode().replace(USUAL, PERSON).replace("Учебная", "Забытая")
    text = text.replace("r4caa@example.org", f"Oldtimer@example.org\nSOAPBOX: тел. 555-01-73 {note}")
    return LogFile("R4CAA.LOG", text.encode("cp1251"))


def post(contest, sender, log=None):
    letter = EmailMessage()
    letter["From"], letter["Subject"] = sender, "Отчёт"
    letter.set_content("Звоните: 555-01-73" if "oldtimer" in sender else "Отчёт во вложении")
    if log:
        letter.add_attachment(log.data, "application", "octet-stream", filename=log.name)
    number = contest.letters.count()
    stored = contest.letters.create(fingerprint=number, received_at=timezone.now(), raw=letter.as_bytes())
    handle_new_letters(contest)
    return stored.pk


def readable(value):
    if not isinstance(value, bytes):
        return str(value)
    forms = [value, *(file.data for file in Parsed.of(value).files), Parsed.of(value).text.encode()]
    with suppress(zlib.error):
        forms.append(zlib.decompress(value[1:]))
    return " ".join(form.decode(encoding, "replace") for form in forms for encoding in ("utf-8", "cp1251"))


def tables_holding(*words):
    """Whatever the table, packed or not."""
    stored = {name: [readable(v) for row in rows for v in row.values()] for name, rows in everything().items()}
    return {name for name, values in stored.items() if any(w.lower() in " ".join(values).lower() for w in words)}


def test_it_leaves_no_trace_in_any_table_and_changes_no_result(contest, run_jobs):
    post(contest, "oldtimer@example.org", his_log(contest))
    load(contest, three_logs(contest)[1:])
    send(contest, his_log(contest, "второй раз"))
    post(contest, "oldtimer@example.org")
    closed = make_contest(slug="last-year", days_ago=365)
    post(closed, "friend@example.org", his_log(closed))  # too late, so it is in no version
    others_letter = post(closed, "friend@example.org", three_logs(closed)[1])
    load(closed, [LogFile("oldtimer.log", his_log(closed).data)])
    run = published(contest).run
    file_protest(contest.entries.get(call="R4CAA"), "Позвоните мне: 555-01-73")
    where = {"Entry", "Letter", "OutgoingMail", "Protest", "Submission", "SubmittedFile"}
    assert tables_holding(*PRIVATE) == {f"contests.{name}" for name in where}

    before = everything()
    assert "last-year, R4CAA, version 1: the birth date of Стираев Иван Фёдорович" in erase("r4caa")
    assert everything() == before
    erase("r4caa", "--confirm")

    assert tables_holding(*PRIVATE) == set()
    after = everything()
    for name in ("Run", "Report", "Publication", "Placing", "Participant"):
        assert after[f"contests.{name}"] == before[f"contests.{name}"]
    for name in ("Entry", "Submission", "SubmittedFile"):  # R4CBB and R3AAA
        assert sum(row in before[f"contests.{name}"] for row in after[f"contests.{name}"]) == 2
    assert Letter.objects.exclude(raw=b"").get().pk == others_letter
    assert not is_out_of_date(run)
    again = judged(contest)
    assert (again.standings, again.ubn("R4CAA")) == (run.standings, run.ubn("R4CAA"))
    assert contest.audit_trail.filter(action="private_data_erased").count() == 1


def test_an_erased_entrant_gets_no_waiting_mail_and_their_pages_still_open(contest, client, run_jobs, mailoutbox):
    letter = post(contest, "oldtimer@example.org", his_log(contest))
    erase("OLDTIMER@example.org", "--confirm")
    run_jobs()
    assert (mailoutbox, tables_holding(*PRIVATE)) == ([], set())
    assert "R4CAA" in client.get(f"/my/{Entry.objects.get().token}/").text
    client.force_login(make_judge(contest))
    assert "R4CAA" in client.get(reverse("admin:desk_letter", args=[contest.slug, letter])).text


def test_one_of_a_crew_is_erased_by_name_and_the_others_are_kept(contest):
    text = three_logs(contest)[1].data.decode()
    load(contest, [LogFile("R4CBB.LOG", text.replace("ADDRESS:", f"OPERATORS: {PERSON}\nADDRESS:").encode())])
    amended = Entry.objects.get().current
    amended.pk, amended.number, amended.operators_data = None, 2, amended.operators_data[:1]
    amended.save()
    amended.files.create(name="R4CBB.LOG", data=Entry.objects.get().current.files.get().data)
    report = erase("стираев иван федорович", "--confirm")

    version = Entry.objects.get().current
    assert [(person.surname, person.birth_year) for person in version.operators] == [
        ("Примеров", 1980),
        ("Стираев", None),
    ]
    assert (version.email, tables_holding(*PRIVATE)) == ("r4cbb@example.org", set())
    assert "It keeps the birth date of Примеров Пётр Ильич, the station's address and e-mail" in report


def test_a_group_that_followed_from_the_age_survives(contest):
    age = contest.rules.period.start.year - 1970
    veterans = f'[[groups]]\nname = "VETERAN"\noperators = "single"\nregions = ["SA"]\nmin_age = {age}\n'
    change_rules(contest, f"{contest.rules_version.text}\n{veterans}", None)
    load(contest, [his_log(contest), *three_logs(contest)[1:]])
    standings = judged(contest).standings
    assert [entry.call for entry in standings.ranked_in("VETERAN")] == ["R4CAA"]
    erase("R4CAA/P", "--confirm")
    assert judged(contest).standings == standings


def test_a_judge_loses_only_the_address(contest):
    judge = make_judge(contest)
    judge.email = "Oldtimer@example.org"
    judge.save()
    erase("oldtimer@example.org", "--confirm")
    assert (tables_holding(*PRIVATE), contest.panel.get().user) == (set(), judge)


@pytest.mark.parametrize("who", ["R9ZZZ", "Примеров", "", "/"])
def test_a_stranger_or_a_bare_surname_matches_nobody(contest, who):
    load(contest, [LogFile(log.name, log.data.replace(b", R4CAA, 1", b"")) for log in three_logs(contest)])
    with pytest.raises(CommandError, match="Nothing is stored about"):
        erase(who, "--confirm")


@pytest.mark.django_db(transaction=True)
def test_nothing_lingers_in_the_sqlite_files(settings):
    if connection.vendor != "sqlite":
        pytest.skip("the tests are on PostgreSQL")

    def on_disk():
        return b"".join(path.read_bytes() for path in settings.DATA_DIR.glob("test.sqlite3*"))

    contest = make_contest()
    load(contest, [his_log(contest)])
    assert b"555-01-73" in on_disk()
    erase("R4CAA", "--confirm")
    assert [word for word in PRIVATE if word.encode() in on_disk()] == []
