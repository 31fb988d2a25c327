"""A withdrawn name is found nowhere by a stranger, and everywhere by the judges."""

import pytest
from django.urls import reverse
from msgspec import structs

from contests.intake.amending.people import amend_people
from contests.intake.consent.ground import set_ground
from contests.intake.consent.recording import Agreement, give_consent, withdraw_consent
from contests.intake.versions import choose_version
from contests.models import OutgoingMail, Publication
from contests.models.privacy.consents import permissions
from contests.models.privacy.veil import Veil
from contests.results.publishing import publish
from contests.review.decisions import make_decision
from contests.review.protests import answer_protest, file_protest
from contests.review.undoing.moving import move_log
from judging.decisions import Penalise
from judging.log import LogFile
from tests.contest_fixtures import ermak, judged, load, make_contest, make_judge, published, send, three_logs
from tests.contests.documents.support import address, pages_at, with_panel
from tests.portal.public.crawler import crawl, text_of

pytestmark = pytest.mark.django_db
NAME = "Тайников Фрол Саввич"


def with_him(slug, call="R4CAA", surname="Тайников"):
    contest = with_panel(make_contest(slug=slug))
    his = f"{surname}, Фрол, Саввич".encode()
    logs = [
        LogFile(log.name, log.data.replace("Примеров, Пётр, Ильич".encode(), his)) if call in log.name else log
        for log in three_logs(contest)
    ]
    load(contest, logs)
    return contest


def test_a_stranger_finds_a_withdrawn_name_nowhere_and_no_score_changes(client, run_jobs):
    contest = with_him("cup", surname="Тайнеков")
    entry = contest.entries.get(call="R4CAA")
    contest.rules_version.text = contest.rules_version.text.replace("protest_days = 10", "protest_days = 0")
    type(contest.rules_version).objects.filter(pk=contest.rules_version_id).update(text=contest.rules_version.text)
    publish(judged(contest), Publication.Kind.FINAL, None)
    amend_people(entry, [structs.replace(entry.current.operators[0], surname="Тайников")], "", None, "Опечатка")
    make_decision(contest, Penalise(call="R4CAA", reason="Ф. С. Тайникову: штраф за мощность", points=1), None)
    publish(judged(contest), Publication.Kind.FINAL, None, "Исправлена фамилия Тайникова")
    run_jobs()
    searches = [f"{address('results', contest)}?q=Тайн", reverse("find_station") + "?call=Тайников"]
    # These also fill the store of files.
    named = [address(name, contest) for name in ("results", "protocol_pdf", "results_xlsx", "bundle", "api_results")]
    named += [address("diploma", contest, "R4CAA"), address("protocol_pdf", contest) + "?publication=1"]
    assert all("Тайн" in text_of(client.get(url).getvalue()) for url in named)
    assert all("R4CAA" in client.get(url, follow=True).text for url in searches)
    tags = {url: client.get(url)["ETag"] for url in (address("results", contest), address("bundle", contest))}
    results, letters = client.get(address("api_results", contest)).json(), OutgoingMail.objects.count()

    client.post(reverse("my_consents", args=[entry.token]), {"person": "тайников фрол саввич", "withdraw": "1"})
    after = crawl()
    assert [url for url, text in after.items() if any(part in text for part in ("Тайн", "Фрол", "Саввич"))] == []
    assert not any("/stations/R4CAA/" in client.get(url, follow=True).text for url in searches[1:])
    assert "/ubn/R4CAA/" not in client.get(searches[0]).text
    assert all(client.get(url, headers={"If-None-Match": tag}).status_code == 200 for url, tag in tags.items())
    assert (
        "Примеров" in after[address("protocol_pdf", contest)] and "…: штраф" in after[address("ubn", contest, "R4CAA")]
    )
    assert "Награда подтверждена" in after[address("award", contest, 2, "diploma", "R4CAA")]
    now = client.get(address("api_results", contest)).json()
    assert [(e["call"], e["place"], e["score"]) for e in now["entries"]] == [
        (e["call"], e["place"], e["score"]) for e in results["entries"]
    ]

    assert NAME in pages_at(client, reverse("my_diploma", args=[entry.token]))[0]
    client.force_login(make_judge(contest, "chief"))
    for name, *args in (["full_protocol"], ["report"], ["order_list"], ["all_diplomas"], ["diploma", "R4CAA"]):
        assert "Тайников" in " ".join(pages_at(client, address(f"admin:desk_{name}", contest, *args)))
    client.post(address("admin:desk_mail_diplomas", contest))
    run_jobs()
    assert OutgoingMail.objects.count() == letters
    client.logout()
    assert "Тайн" not in " ".join(pages_at(client, address("diploma", contest, "R4CAA")))


def test_it_reaches_his_other_contests_and_answers_to_protests_but_not_a_namesake():
    here, there, namesakes = with_him("here"), with_him("there"), with_him("namesake", call="R3AAA")
    published(namesakes)
    published(there)
    answer_protest(file_protest(there.entries.get(call="R4CAA"), "?"), None, False, "Протест Тайникова Ф.С.", "Нет")
    publish(judged(there), Publication.Kind.PRELIMINARY, None, "Протест")
    withdraw_consent(here.entries.get(call="R4CAA"), NAME, make_judge(here))
    snapshot = there.publications.latest("pk").snapshot
    assert (snapshot.entrants["R4CAA"].athletes[0].name, snapshot.protests[0].summary) == ("", "Протест …")
    assert namesakes.publications.get().snapshot.entrants["R3AAA"].athletes[0].name == NAME


@pytest.mark.parametrize(
    ("name", "written", "shown"),
    [
        ("Белая Анна Ильинична", "Протест Белой Анны Ильиничны отклонён", "Протест … отклонён"),
        ("Орлов Пётр", "Орловым П. И. и Петром не подтверждено", "… и Петром не подтверждено"),
        ("Орлов Пётр", "Орловская область, 3 орлов", "Орловская область, 3 орлов"),
        ("Doe John", "Filed by J. Doe.", "Filed by …."),
    ],
)
def test_a_name_is_found_in_a_judges_words_in_any_case(name, written, shown):
    assert Veil([name])(written) == shown


def log_of(contest, call, *people):
    """Each person is the line of the header that names them."""
    return ermak(
        contest, call, "3520 CW 1701 599 001 SA01 R3AAA 599 001", "\n".join(f"OPERATORS: {one}" for one in people)
    )


def is_shown(version, name=NAME):
    contest = version.entry.contest
    return permissions([contest])[contest.pk].shows(version.entry.call, name)


HIM = "Тайников, Фрол, Саввич, 01.02.1970, МС, R4CTR, 1"


def test_it_stands_through_any_later_log_until_he_reverses_it_himself(contest):
    entry, later = send(contest, log_of(contest, "R4CAA", HIM)).entry, make_contest(slug="later")
    waiting = send(contest, log_of(contest, "R4CAA", HIM.replace("Саввич", "Савич")))
    withdraw_consent(entry, NAME)
    choose_version(waiting, None)
    assert not is_shown(waiting, "Тайников Фрол Савич")
    again = send(contest, log_of(contest, "R4CAA", HIM.replace("Тайников", "Тайнеков")), link=entry)
    assert (is_shown(again, "Тайнеков Фрол Саввич"), is_shown(again, "Примеров Пётр Ильич")) == (False, True)
    assert not is_shown(send(contest, log_of(contest, "R4CDD", HIM)))
    assert is_shown(send(contest, log_of(contest, "R4CEE", HIM.replace("R4CTR", "R4CEE"))))  # a namesake

    set_ground(later, "Закон о спорте", None)
    there = send(later, log_of(later, "R4CAA", HIM))
    assert not is_shown(there)
    give_consent(there.entry, [NAME], Agreement(publication=True))
    assert (is_shown(there), is_shown(send(later, log_of(later, "R4CDD", HIM)))) == (True, True)
    assert not is_shown(send(contest, log_of(contest, "R4CAA", HIM), link=entry))


@pytest.mark.parametrize("ground_comes_first", [True, False])
def test_it_holds_for_a_log_that_a_judge_loads_where_names_need_no_consent(contest, ground_comes_first):
    withdraw_consent(send(contest, log_of(contest, "R4CAA", HIM)).entry, NAME)
    later = make_contest(slug="later")
    set_ground(later, "Закон о спорте" * ground_comes_first, None)
    load(later, [log_of(later, "R4CAA", HIM)], consents=False)
    set_ground(later, "Закон о спорте", None)
    there = later.entries.get().current
    assert (is_shown(there), is_shown(there, "Примеров Пётр Ильич")) == (False, True)


def test_the_consent_that_came_with_a_moved_log_does_not_reverse_it(contest):
    stray = send(contest, log_of(contest, "R4CAB", HIM.replace("R4CTR", "R4CAB")))
    entry = send(contest, log_of(contest, "R4CAA", HIM)).entry
    withdraw_consent(entry, NAME)
    assert is_shown(stray)
    moved = move_log(stray, "R4CAA", make_judge(contest), "Описка в позывном")
    choose_version(moved, make_judge(contest, "chief"), "Более полный")
    assert not is_shown(moved)


def test_a_judges_correction_of_the_call_or_the_name_does_not_reverse_it(contest):
    withdraw_consent(send(contest, log_of(contest, "R4CAA", HIM)).entry, NAME)
    later = make_contest(slug="later")
    judge, stray = make_judge(later), send(later, log_of(later, "R4CAB", HIM.replace("R4CTR", "R4CAB")))
    assert is_shown(stray)
    assert not is_shown(move_log(stray, "R4CAA", judge, "Описка в позывном"))

    misspelt = send(later, log_of(later, "R4CDD", HIM.replace("Тайников", "Тайнеков")))
    people = [structs.replace(x, surname=x.surname.replace("Тайнеков", "Тайников")) for x in misspelt.operators]
    amend_people(misspelt.entry, people, misspelt.address, judge, "Описка в фамилии")
    assert not is_shown(later.entries.get(call="R4CDD").current)


def test_it_moves_with_the_log_and_goes_on_to_the_next_contest(contest):
    stray = send(contest, log_of(contest, "R4CAB", HIM.replace("R4CTR", "R4CAB")))
    withdraw_consent(stray.entry, NAME)
    move_log(stray, "R4CAA", make_judge(contest), "Описка в позывном")
    later = make_contest(slug="later")
    assert not is_shown(send(later, log_of(later, "R4CAA", HIM)))
