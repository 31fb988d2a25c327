"""The typing page's answers to what is posted."""

import re
from datetime import timedelta
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.urls import reverse
from django.utils import timezone

from contests.models import Letter
from contests.setup.founding import create_contest
from judging.rules import preset_text
from judging.typed.sheet import columns_of
from tests.contest_fixtures import at, load, make_contest, make_judge, published, send, three_logs
from tests.judging.typed.test_writing import CONTACT
from tests.portal.entrant.test_upload import PERSON
from tests.portal.entrant.visitor import Page, Visitor

HEADING = {"station-call": "R4CAA", "station-group": "SA-MIX", "station-own_district": "SA01", "scripted": "1"}
SECOND = timedelta(seconds=1)


def post(client, contest, step, route="type_log", query="", **changes):
    return client.post(reverse(route, args=[contest.slug]) + query, {**HEADING, **CONTACT, "do": step, **changes})


def as_judge(client, contest, received_at, query="", **changes):
    received = {"received_at": f"{received_at:%Y-%m-%dT%H:%M}"}
    return post(client, contest, "send", "admin:desk_type_log", query, **received, **changes)


def test_sending_follows_each_deadline_to_the_second_and_downloading_none(client, contest):
    rules = contest.rules
    outcomes = []
    for moment in (
        rules.period.start - SECOND,
        rules.logs_due - SECOND,
        rules.logs_due,
        rules.logs_close - SECOND,
        rules.logs_close,
    ):
        with at(moment):
            page = post(client, contest, "send").text
            assert b"R4CBB" in post(client, contest, "download").getvalue()
        outcomes.append(('name="envelope"' in page, "только для контроля" in page, 'value="R4CBB"' in page))
    refused, in_time, late = (False, False, True), (True, False, False), (True, True, False)
    assert outcomes == [refused, in_time, late, late, refused]
    assert not contest.entries.exists()


@pytest.mark.parametrize(
    ("changes", "told"),
    [
        ({"station-call": "позывной"}, "латинскими буквами"),
        ({"station-call": "R4A-901"}, "позывной наблюдателя"),
        ({"station-own_district": "Саратов"}, "Образец: SA03"),
        ({"station-group": ""}, "Обязательное поле"),
        ({"person2-birth_date": "31.02.1980"}, "05.03.1980"),
        ({"call": '"><u>\0'}, "не позывной"),
        ({"time": ["1701"] * 3}, "до 2 связей"),
    ],
)
def test_a_mistake_is_named_and_nothing_typed_is_lost(client, contest, monkeypatch, changes, told):
    monkeypatch.setattr("portal.typed.page.MOST_ROWS", 2)
    response = post(client, contest, "download", **changes)
    assert response.status_code == 422
    assert told in response.text
    assert 'value="sa-02"' in response.text
    assert '"><u>' not in response.text


def test_an_empty_table_is_not_sent(client, contest):
    assert "хотя бы одну связь" in post(client, contest, "send", **dict.fromkeys(CONTACT, "")).text


def test_a_live_check_tells_of_wrong_heading_fields_but_not_of_empty_ones(client, contest):
    answer = post(client, contest, "notes", **{"station-group": "", "station-own_district": "7"}, time="99").json()
    assert [(note["row"], note["cell"]) for note in answer["notes"]] == [(None, ""), (0, "time")]


def test_several_bands_of_edi_download_as_one_zip(client, db):
    contest = create_contest("vhf", preset_text("samara-vhf-2026").replace('["2m"]', '["2m", "70cm"]'))
    row = CONTACT | {"time": "1401", "received_locator": "LO53CE"}
    rows = {column.key: [row[column.key]] * 2 for column in columns_of(contest.rules, False)} | {"band": ["145", "433"]}
    response = post(client, contest, "download", **rows, **{"station-group": "SOSB", "station-own_locator": "LO43RA"})
    assert response["Content-Disposition"] == 'attachment; filename="R4CAA.zip"'
    assert ZipFile(BytesIO(response.getvalue())).namelist() == ["R4CAA_2m.EDI", "R4CAA_70cm.EDI"]


def test_the_region_of_a_typed_edi_log_is_not_asked_again(client, db):
    station = {"station-group": "SOSB", "station-own_locator": "LO43RA", "station-region": "SR"}
    contact = {"time": "1401", "band": "145", "received_locator": "LO53CE"}
    claimed = post(client, make_contest("samara-vhf-2026"), "send", **station, **contact).context["claimed"]
    assert (claimed.logs[0].format, claimed.region, claimed.group.name) == ("edi", "SR", "SOSB")


def test_the_private_link_types_a_replacement_for_its_own_call_only(client, contest):
    entry = send(contest, three_logs(contest)[0]).entry
    data = {**HEADING, **CONTACT, "do": "send", "station-call": "R4CZZ"}
    page = client.post(reverse("my_type_log", args=[entry.token]), data)
    assert (page.context["claimed"].call, page.context["action"]) == ("R4CAA", reverse("my_upload", args=[entry.token]))


def test_typing_is_rate_limited_and_the_refused_form_is_kept(client, contest, settings, monkeypatch):
    settings.UPLOADS_PER_HOUR = 1
    monkeypatch.setattr("portal.typed.entrants.CHECKS_PER_UPLOAD", 2)
    checks = [post(client, contest, "notes") for _ in range(3)]
    assert [response.status_code for response in checks] == [200, 200, 429]
    assert "проверка приостановлена" in checks[-1].json()["summary"]
    first, second = (post(client, contest, "check") for _ in range(2))
    assert (first.status_code, second.status_code) == (200, 429)
    assert 'value="R4CBB"' in second.text


@pytest.mark.parametrize("admitted", [False, True])
def test_a_judges_late_log_is_a_check_log_unless_admitted(client, db, admitted):
    contest = make_contest(days_ago=20)
    client.force_login(make_judge(contest))
    as_judge(client, contest, contest.rules.logs_due, admitted="on" * admitted)
    assert contest.entries.get().current.is_late(contest) is not admitted


def test_a_judge_keeps_the_table_when_the_log_cannot_be_taken(client, db):
    usual = make_contest(slug="usual", days_ago=20).rules_version.text
    contest = create_contest("strict", usual.replace("[logs]\n", "[logs]\nlate_after_results = false\n"))
    load(contest, three_logs(contest)[1:])
    published(contest)
    client.force_login(make_judge(contest))
    for received_at, told in ((contest.rules.logs_due, "опубликован"), (timezone.now() + timedelta(hours=1), "UTC")):
        response = as_judge(client, contest, received_at)
        assert told in response.context["refusal"] + str(response.context["receipt"].errors)
        assert 'value="R4CBB"' in response.text
    assert not contest.entries.filter(call="R4CAA").exists()


def test_a_judges_log_for_a_call_that_has_one_is_held(client, contest):
    first = send(contest, three_logs(contest)[0])
    client.force_login(make_judge(contest))
    assert "выберите версию" in client.get(as_judge(client, contest, first.received_at).url).text
    assert contest.entries.get().current == first


def test_typing_in_a_letters_log_settles_that_letter_but_never_another_contests(client, contest):
    fields = {"fingerprint": "1", "received_at": timezone.now(), "state": "waiting", "sender": "petr@example.org"}
    own, other = (Letter.objects.create(contest=one, **fields) for one in (contest, make_contest(slug="other")))
    client.force_login(make_judge(contest))
    address = reverse("admin:desk_type_log", args=[contest.slug])
    assert ["petr@" in client.get(f"{address}?letter={letter.pk}").text for letter in (own, other)] == [True, False]
    for letter in (other, own):
        as_judge(client, contest, own.received_at, f"?letter={letter.pk}")
    assert list(Letter.objects.order_by("pk").values_list("state", "submissions__entry__call")) == [
        ("taken", "R4CAA"),
        ("waiting", None),
    ]


def test_a_typed_log_opens_for_correction_as_it_was_typed(client, contest):
    visitor = Visitor(contest)
    visitor.client = client
    typed = Page(post(client, contest, "send", **PERSON))
    visitor.confirm(typed)
    first = contest.entries.get().current
    table = Page(client.get(reverse("my_correction", args=[first.entry.token]), follow=True))
    cells = {name: re.search(rf'name="{name}"[^>]*value="([^"]+)"', table.html) for name in CONTACT}
    again = {"mode": CONTACT["mode"]} | {name: cell[1] for name, cell in cells.items() if cell and name != "mode"}
    heading = {name: value for name, value in table.fields.items() if name.startswith(("station-", "person"))}
    downloaded = client.post(table.path, {**heading, **again, "scripted": "1", "do": "download"})
    assert downloaded.getvalue() == bytes(first.files.get().data)


def test_a_mended_typed_log_goes_back_to_its_table_before_and_after_it_is_handed_in(client, contest):
    visitor, table = Visitor(contest), reverse("type_log", args=[contest.slug])
    page = visitor.post(table, **HEADING | CONTACT | PERSON | {"do": "send", "time": "2101"})
    page = visitor.press(page, "mend-clock")
    assert f'formaction="{table}"' in page.html
    before = visitor.post(table, **page.fields, do="reopen")
    visitor.confirm(page)
    after = Page(visitor.client.get(reverse("my_correction", args=[contest.entries.get().token]), follow=True))
    for again in (before, after):
        assert ('name="time" value="1701"' in again.html, again.fields["station-group"]) == (True, "SA-MIX")
        assert again.fields["station-call"] == "R4CAA"


def test_without_scripts_the_group_sets_the_mode_and_a_change_of_language_keeps_the_table(client, contest):
    assert Page(client.get(reverse("type_log", args=[contest.slug]))).html.count("<option></option>") == 15
    changes = {"scripted": "", "station-group": "SA-SSB", "station-call": "", "mode": "", "language": "en"}
    page = post(client, contest, "", **changes).text
    assert ("<option selected>SSB" in page, "Type a log" in page, "is-invalid" in page) == (True, True, False)
