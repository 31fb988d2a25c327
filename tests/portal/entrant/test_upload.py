import hashlib
from datetime import date

import pytest
from django.apps import apps
from django.urls import reverse

from contests.models import Entry, Submission
from contests.setup.founding import create_contest
from judging.log import LogFile
from judging.reading import MAX_BYTES
from judging.rules import preset_text
from judging.rules.text.editing import with_start
from tests.contest_fixtures import ermak, load, make_contest, three_logs
from tests.portal.entrant.visitor import CONTACTS, Visitor, saratov_log

PERSON = {
    "person1-surname": "Образцова",
    "person1-name": "Анна",
    "person1-birth_date": "07,08,2014",
    "person1-sport_rank": "youth1",
    "person1-licence": "4",
}


def rows():
    return {model.__name__: model.objects.count() for model in apps.get_models() if model.__name__ != "Allowance"}


def test_the_review_shows_what_was_understood_and_stores_nothing(contest, visitor):
    before = rows()
    page = visitor.choose(saratov_log(contest))
    for shown in ("R4CAA", "Contacts claimed 2", "Claimed score 6", "SA-MIX", "Region Saratov", "Примеров Пётр Ильич"):
        assert shown in page.text
    assert page.groups == ["SA-CW", "SA-SSB", "SA-MIX", "SA-MULTI-OP", "-"]
    assert "CW · not all contacts count, score 2" in page.text
    assert not [name for name in page.names if name.startswith("person1") or name == "address"]
    assert rows() == before


def test_confirming_stores_the_very_bytes_and_gives_a_receipt(contest, visitor):
    file = LogFile("R4CAA.CBR", saratov_log(contest).data.decode().encode("cp1251"))
    page = visitor.hand_in(file, group="SA-CW")
    entry = Entry.objects.get()
    assert page.path == f"/my/{entry.token}/"
    assert "The log is accepted" in page.text
    assert hashlib.sha256(file.data).hexdigest() in page.text
    assert bytes(entry.current.files.get().data) == file.data
    assert (entry.current.group, entry.current.claimed_score, entry.current.consent) == ("SA-CW", 2, True)
    assert (entry.email, entry.language, entry.current.region) == ("r4caa@example.org", "en", "")


def test_problems_are_told_by_line(contest, visitor):
    faults = """
        3520 CW 1702 599 003 SA01 R4CBB 599 002 SA02
        3520 CW 2015 599 004 SA01 R4CDD 599 002 SA02
        3520 CW 17x5 599 005 SA01 R4CEE 599 002 SA02
    """
    page = visitor.choose(saratov_log(contest, contacts=CONTACTS + faults))
    lost = page.text.partition("Will not count: 3")[2]
    repeat, outside, unreadable = (lost.partition(f"Line {number}.")[2].partition("QSO:")[0] for number in (8, 9, 10))
    assert "R4CBB" in repeat
    assert "20:15" in outside
    assert "17X5" in unreadable.upper()


def test_the_feedback_owes_nothing_to_other_logs(contest, visitor):
    mine, *others = three_logs(contest)
    alone = visitor.choose(mine).text.partition("The file arrived")[0]
    load(contest, others)
    assert visitor.choose(mine).text.partition("The file arrived")[0] == alone


def test_an_error_keeps_the_file_and_every_answer(contest, visitor):
    page = visitor.choose(saratov_log(contest, without="OPERATORS"))
    answers = {**PERSON, "group": "SA-SSB", "email": "anna@example.org"}
    page = visitor.submit(page, **{**answers, "person1-birth_date": "31.02.2014", "person1-name": "Anna"})
    assert page.status == 422
    for complaint in ("whole year", "in Russian letters", "without your consent"):
        assert complaint in page.text
    assert not Entry.objects.exists()

    visitor.confirm(page, **{"person1-birth_date": "07,08,2014", "person1-name": "Анна"})
    version = Submission.objects.get()
    [anna] = version.operators
    assert (anna.full_name, anna.birth_date, anna.birth_year) == ("Образцова Анна", date(2014, 8, 7), 2014)
    assert (anna.sport_rank, anna.licence, version.group, version.email) == ("youth1", "4", "SA-SSB", answers["email"])


@pytest.mark.parametrize(
    ("operators", "asked"),
    [
        ("Примеров, Пётр, Ильич, 1980, КМС, R4CAA, 1", {"birth_date"}),
        ("Primerov, Petr, Ilich, 05.03.1980, КМС, R4CAA, 1", {"surname", "name", "patronymic"}),
        ("R4CAA", {"surname", "name", "patronymic", "birth_date", "sport_rank", "licence"}),
    ],
)
def test_only_what_the_file_lacks_is_asked(contest, visitor, operators, asked):
    lines = (
        saratov_log(contest, without="OPERATORS").data.decode().replace("ADDRESS:", f"OPERATORS: {operators}\nADDRESS:")
    )
    page = visitor.choose(LogFile("R4CAA.LOG", lines.encode()))
    assert {name.removeprefix("person1-") for name in page.names if name.startswith("person1-")} == asked


def test_a_crew_must_name_its_operators(contest, visitor):
    page = visitor.hand_in(saratov_log(contest), group="SA-MULTI-OP")
    assert "This group is for a crew" in page.text
    visitor.confirm(page, **{name.replace("1", "2"): value for name, value in PERSON.items()})
    assert [person.surname for person in Submission.objects.get().operators] == ["Примеров", "Образцова"]


def test_a_check_log_needs_no_personal_data(contest, visitor):
    page = visitor.hand_in(saratov_log(contest, without="OPERATORS"), group="-")
    assert "taken for checking only" in page.text
    assert Submission.objects.get().check_log


def test_another_region_brings_its_own_groups_before_anything_is_stored(contest, visitor):
    page = visitor.hand_in(saratov_log(contest), region="VG")
    assert page.groups == ["WW-CW", "WW-SSB", "WW-MIX", "-"]
    assert not Entry.objects.exists()
    assert "Choose a group" in visitor.confirm(page, group="SA-MIX").text
    visitor.confirm(page, group="WW-MIX")
    assert Submission.objects.values_list("region", "claimed_group").get() == ("VG", "WW-MIX")


def test_a_station_that_cannot_be_ranked_is_told_and_not_questioned(db):
    contest = make_contest("volgograd-2025")
    visitor = Visitor(contest)
    page = visitor.choose(ermak(contest, "EW1ZZZ", "3620 PH 1605 59 001 R4AZZ 59 001"))
    assert "Outside Russia" in page.text
    assert "The log will be taken for checking only" in page.text
    assert page.groups == []
    assert "taken for checking only" in visitor.confirm(page).text


def test_a_required_file_name_is_refused_with_the_exact_name_and_a_way_on(contest, visitor):
    page = visitor.choose(LogFile("my log.txt", saratov_log(contest).data))
    assert page.status == 422
    assert "to be named R4CAA.CBR" in page.text
    assert "consent" not in page.names
    visitor.confirm(visitor.press(page, "mend-name"))
    assert Submission.objects.get().files.get().name == "R4CAA.CBR"


def test_a_recommended_file_name_only_warns(db):
    contest = make_contest("sverdlovsk-2024")
    visitor = Visitor(contest)
    page = visitor.choose(LogFile("log.txt", ermak(contest, "R9CZZ", "3520 CW 1605 MO 001 R9CYY MO 001").data))
    assert "recommends naming the file R9CZZ.LOG" in page.text
    assert "The log is accepted" in visitor.confirm(page).text


def test_what_is_no_log_of_this_contest_is_refused_with_its_cause(contest, visitor):
    last_year = saratov_log(make_contest(slug="earlier", days_ago=365))
    for file, cause in [
        (last_year, "The contacts are dated"),
        (saratov_log(contest, contacts="14020 CW 1701 599 001 SA01 R4CBB 599 001 SA02"), "another contest"),
        (saratov_log(contest, contacts="3520 CW 17x5 599 001 SA01 R4CBB 599 001 SA02"), "Line 6"),
        (LogFile("R4CAA.LOG", b""), "empty"),
        (LogFile("R4CAA.pdf", b"%PDF-1.7\n\0\1"), "PDF"),
        (LogFile("R4CAA.LOG", b"x" * (MAX_BYTES + 1)), "over 5 MB"),
    ]:
        page = visitor.choose(file)
        assert (page.status, "consent" in page.names) == (422, False)
        assert cause in page.text
    assert "Choose a file" in visitor.choose().text


@pytest.mark.parametrize(
    ("contact", "warning"),
    [
        ("3520 CW 210{0} 599 00{0} SA01 R4CB{1} 599 001 SA02", "local, not UTC"),
        ("3520 CW 170{0} 599 LO31 R4CB{1} 599 KO85", "not those of this contest"),
    ],
)
def test_a_log_of_other_hours_or_another_exchange_is_warned_of_as_a_whole(contest, visitor, contact, warning):
    contacts = "\n".join(contact.format(number, letter) for number, letter in enumerate("ABC", 1))
    assert warning in visitor.choose(saratov_log(contest, contacts=contacts)).text
    assert warning not in visitor.choose(three_logs(contest)[0]).text


def test_an_erased_address_is_not_taken_from_the_header(contest, visitor):
    assert "No letter will come" in visitor.hand_in(saratov_log(contest), email="").text
    assert Entry.objects.get().email == ""


def test_a_replacement_keeps_the_answers_unless_the_file_now_says_otherwise(contest, visitor):
    second = {name.replace("1", "2"): value for name, value in PERSON.items()}
    visitor.hand_in(saratov_log(contest), group="SA-MULTI-OP", **second)
    url = reverse("my_upload", args=[Entry.objects.get().token])
    visitor.hand_in(saratov_log(contest, header="SOAPBOX: 73"), url=url)
    kept = Entry.objects.get().current
    assert (kept.number, kept.group, kept.operators[1].birth_date) == (2, "SA-MULTI-OP", date(2014, 8, 7))
    assert visitor.choose(saratov_log(contest, header="CATEGORY: SA-CW"), url=url).fields["group"] == "SA-CW"


def test_pasted_text_is_named_by_the_rules_and_survives_a_refusal(contest, visitor):
    url = reverse("upload", args=[contest.slug])
    assert visitor.post(url, text="Здравствуйте! <b>Вот</b> отчёт").fields["text"] == "Здравствуйте! <b>Вот</b> отчёт"
    visitor.confirm(visitor.post(url, text=saratov_log(contest).data.decode()))
    assert Submission.objects.get().files.get().name == "R4CAA.CBR"


def test_per_band_files_make_one_entry_and_are_replaced_one_by_one(contest):
    text = with_start(preset_text("samara-vhf-2026"), contest.rules.period.start.replace(hour=14))
    text = text.replace('formats = ["edi"]', 'formats = ["edi"]\nfile_name = { extensions = ["EDI"], required = true }')
    vhf = create_contest("vhf", text.replace('allowed = ["2m"]', 'allowed = ["2m", "70cm"]'))

    def edi(band, locator):
        record = f"{vhf.rules.period.start:%y%m%d};1403;R{band % 10}HYY;6;59;001;59;002;;{locator};0;;;;"
        lines = ["[REG1TEST;1]", "PCall=R4HZZ", "PWWLo=LO43RA", f"PBand={band} MHz", "[QSORecords;1]", record]
        return LogFile(f"r4hzz_{band}.edi", "\n".join(lines).encode())

    visitor = Visitor(vhf)
    visitor.hand_in(edi(144, "LO53CE"), edi(432, "LO43RB"), address="Самара, ул. Учебная, 1", **PERSON)
    entry = Entry.objects.get()
    assert entry.current.claimed_score == 54 + 5
    page = visitor.hand_in(edi(432, "LO43QM"), url=reverse("my_upload", args=[entry.token]))
    assert "Claimed score 110" in page.text
    assert "counts for its band" in page.text
    assert Entry.objects.get().current.operators[0].surname == "Образцова"


@pytest.mark.parametrize("days_ago", [-30, 1, 400])
def test_the_practice_check_is_always_open_and_stores_nothing(db, days_ago):
    contest = make_contest(days_ago=days_ago)
    before = rows()
    page = Visitor(contest).choose(saratov_log(contest), url=reverse("practice", args=[contest.slug]))
    assert "Claimed score 6" in page.text
    assert ("Go on to hand it in" in page.text) == (days_ago == 1)
    assert rows() == before


def test_markup_in_a_log_stays_text(contest, visitor):
    file = saratov_log(contest, contacts=CONTACTS + "3520 CW <script>1705 599 003 SA01 R4CDD 599 001")
    page = visitor.choose(file)
    assert "<script>1705" in page.text
    assert "<script>1705" not in page.html.lower()
