"""The UBN report, as a page and as text."""

import re

import pytest
import tomlkit

from contests.setup.founding import change_rules
from judging.decisions import Credit, Declaration, SetRegion
from judging.engine import judge
from judging.log import LogFile
from judging.reports.explaining.breakdown import band_and_tour_tables, causes_of_loss, credited_by_minute
from judging.reports.explaining.sentences import decision_in_words
from judging.reports.explaining.workings import Workings
from judging.reports.standings import standings_of
from judging.reports.text import ubn_text
from judging.reports.ubn import ubn_reports
from judging.rules import load_preset
from judging.simulation import simulate
from portal.public.ubn import page as ubn_pages
from portal.public.ubn import whole_log
from tests.contest_fixtures import ermak, judged, load, make_contest, published, send, three_logs
from tests.judging.shorthand import FIRST_PRESETS
from tests.portal.public.pages import (
    correct,
    edit_rules,
    make_ubns_private,
    miscopied_contact,
    saratov,
    simulated,
    text_of,
)

pytestmark = pytest.mark.django_db
URL = "/contests/volga/ubn/{}/"


def test_the_sum_can_be_redone_by_hand(client):
    saratov()
    page = text_of(client.get(URL.format("R4CAA")))
    assert "Результат 5 × (4 + 2) = 30" in page
    assert "80 м (2): R3AAA, R4CBB 40 м (2): R3AAA, R4CBB" in page and "80 м (1): SA02 40 м (1): SA02" in page
    assert "1 (17:00–17:29) 2/2 2/2 4/4 4 2 (17:30–17:59) 1/2 — 1/2 1" in page
    assert "80 м CW 3 2 1 2 80 м SSB 1 1 0 1 40 м CW 2 2 0 2 Всего 6 5 1 5" in page


def test_a_struck_line_has_its_sentence_clause_partner_and_cost(client):
    saratov()
    response = client.get(URL.format("r4cbb"))
    remark = text_of(response, "line-0-10")
    assert "Вы приняли «599 015 SA01», а в отчёте R4CAA передано «599 005 SA01». п. 8" in remark
    assert "результат был бы выше на 6" in remark
    assert "599 0<mark>1</mark>5 SA01" in response.content.decode()
    assert "Ошибка в контрольном номере −6 (1)" in text_of(response)


def test_the_text_report_says_the_same(client):
    saratov()
    response = client.get(URL.format("R4CAA"), {"format": "txt"})
    assert response["Content-Disposition"] == 'attachment; filename="R4CAA-volga-ubn.txt"'
    lines = response.content.decode("utf-8-sig").split("\r\n")
    assert "Результат: 5 × (4 + 2) = 30" in lines and "Кто принял вас с ошибкой" in lines
    theirs = next(index for index, line in enumerate(lines) if line.startswith("    R4CBB:10"))
    assert lines[theirs + 1].index("^") == lines[theirs].index("015") + 1


def test_who_miscopied_me_is_listed_even_where_it_cost_me_nothing(client, contest):
    edit_rules(contest, 'exchange = "both"', 'exchange = "miscopier"')
    load(contest, three_logs(contest))
    published(contest)
    response = client.get("/contests/saratov-2026/ubn/R4CAA/")
    assert "все связи засчитаны" in text_of(response, "remarks")
    assert "R4CBB ваша строка 10 R4CAA 599 005 SA01 R4CAA 599 015 SA01" in text_of(response, "miscopies")
    assert b"0<mark>1</mark>5" in response.content


def test_a_contact_struck_for_the_partners_fault_is_explained(client):
    contest = make_contest(slug="volga")
    rules = tomlkit.parse(contest.rules_version.text)
    rules["partner_faults"] = {"strike": ["out_of_period"]}
    change_rules(contest, rules.as_string(), None)
    early = ermak(contest, "R3AAA", "3520 CW 1659 599 001 R3BBB 599 001")
    load(contest, [early, ermak(contest, "R3BBB", "3520 CW 1700 599 001 R3AAA 599 001")])
    published(contest)
    remarks = text_of(client.get(URL.format("R3BBB")), "remarks")
    assert "Снята у корреспондента" in remarks
    assert "У R3AAA эта связь (16:59" in remarks


def test_a_lost_multiplier_is_named(client):
    saratov()
    lost = text_of(client.get(URL.format("R3AAA"))).partition("Потерянные множители")[2]
    assert "корреспонденты, на каждом диапазоне: 1 80 м (1): R9ZZZ" in lost


def test_a_decision_for_both_stations_is_in_both_reports(client):
    contest = saratov()
    correct(
        contest, Credit(call="R4CBB", reason="Есть запись", contact=miscopied_contact(contest), both=True), "Протест"
    )
    assert "Решения судей Засчитать обоим" in text_of(client.get(URL.format("R4CBB")))
    assert "Решения судей По отчёту R4CBB: Засчитать обоим" in text_of(client.get(URL.format("R4CAA")))
    assert "Решения судей" not in text_of(client.get(URL.format("R4CAA"), {"publication": 1}))


def test_a_decision_names_no_raw_code():
    rules, taken = load_preset("saratov-2026"), {"id": 1, "call": "R4CAA", "reason": ""}
    credit = Credit(**taken, contact="2026-05-22 18:02 160m SSB 59 9 R4CBB 59 37")
    assert "«22.05.2026 18:02 160 м SSB 59 9 R4CBB" in decision_in_words(rules, credit, "ru").replace("\xa0", " ")
    assert "Самарская область" in decision_in_words(rules, SetRegion(**taken, region="SR"), "ru")


def test_the_pictures_put_contacts_where_they_were(client):
    contest = make_contest("ua1dz-2026", "memorial")
    contacts = {
        "R3AAA": "3520 CW 1300 599 KO85 R3BBB 599 KO89\n3520 CW 1600 599 KO85 R4CCC 599 LO35",
        "R3BBB": "3520 CW 1300 599 KO89 R3AAA 599 KO85",
    }
    load(contest, [ermak(contest, call, lines) for call, lines in contacts.items()])
    published(contest)
    page = client.get("/contests/memorial/ubn/R3AAA/").content.decode()
    dots = re.findall(r'class="(dot[\w-]*)" cx="([\d.]+)" cy="([\d.]+)" r="3.5"><title>([^<]+)', page)
    # The outer ring is 800 km and 174 units: 174 x 444.8 / 800 = 96.7 units to the north.
    assert dots[1] == ("dot", "200.0", "103.3", "R3BBB KO89, 444 км, 0°")
    assert dots[0][0] == "dot-struck" and float(dots[0][1]) > 330
    assert '<image href="/map.svg?centre=KO85&amp;km=800"' in page
    assert 'class="own-curve" points="40.0,212.0 41.9,12.0 ' in page and 'class="rival-curve"' in page
    assert page.count("<svg") == 3


def test_remarks_are_filtered_and_paged_and_the_whole_log_links_to_them(client, monkeypatch):
    for module in (ubn_pages, whole_log):
        monkeypatch.setattr(module, "REMARKS_ON_A_PAGE", 2)
    run = simulated("saratov-2026", 6, 200, "volga", fault_rate=0.4).publication.run
    entry = max(run.standings.entries, key=lambda entry: entry.claimed - entry.credited)
    url, struck = URL.format(entry.call), [line for line in run.ubn(entry.call).lines if line.verdict != "ok"]
    links = re.findall(r'href="(\?page=\d+)#(line-[\d-]+)"', client.get(url, {"show": "log"}).content.decode())
    assert len(links) == len(struck) > 2
    assert f"строка {struck[-1].own.number} " in text_of(client.get(url + links[-1][0]), links[-1][1])
    filtered = client.get(url, {"verdict": struck[-1].verdict})
    assert {remark.line.verdict for remark, *_ in filtered.context["remarks"]} == {struck[-1].verdict}


def test_a_private_report_opens_only_by_its_link(client):
    contest = saratov()
    make_ubns_private(contest)
    refusal = client.get(URL.format("R4CAA"))
    assert refusal.status_code == 404 and "по личной ссылке" in text_of(refusal)
    token = contest.entries.get(call="R4CAA").token
    own = client.get(f"/my/{token}/ubn/")
    assert "5 × (4 + 2) = 30" in text_of(own) and "no-store" in own["Cache-Control"]
    assert f'href="/my/{token}/protest/"' in own.content.decode()
    assert client.get("/my/wrong/ubn/").status_code == 404


def test_the_private_link_shows_no_draft(client, contest):
    load(contest, three_logs(contest))
    judged(contest)
    assert "Итоги ещё не опубликованы" in text_of(client.get(f"/my/{contest.entries.first().token}/ubn/"))


def test_a_draft_says_that_it_is_one(rf, contest):
    load(contest, three_logs(contest))
    run = judged(contest)
    assert "Черновик. Так выглядит сверка № 1" in text_of(ubn_pages.render_ubn(rf.get("/"), run, "R4CAA"))
    assert ubn_pages.render_ubn(rf.get("/?format=txt"), run, "R4CAA").content.decode("utf-8-sig").startswith("Черновик")


def test_an_observers_report_has_both_stations_of_a_line(client):
    run = simulated("volgograd-2025", 44, 500, "steppe").publication.run
    entry = run.standings.ranked_in("E")[0]
    line, url = (
        next(line for line in run.ubn(entry.call).lines if line.points == 2),
        f"/contests/steppe/ubn/{entry.call}/",
    )
    assert "Кто принял вас с ошибкой" not in text_of(client.get(url))
    row = rf" {line.own.number} \S+ \d+ м \w+ {line.own.call} [\d ]+ {line.detail.second_call} [\d ]+ 2 "
    assert re.search(row, text_of(client.get(url, {"show": "log"})))


def test_an_observer_is_told_which_of_two_numbers_counted(client):
    contest = make_contest("volgograd-2025", "steppe")
    heard = ermak(contest, "R4A-101", "3650 PH 1601 R4AAA 59 001 R4BBB 59 007", "CATEGORY-TRANSMITTER: SWL")
    sent = ermak(contest, "R4AAA", "3650 PH 1601 59 001 R4BBB 59 007")
    load(contest, [heard, sent])
    published(contest)
    page = text_of(client.get("/contests/steppe/ubn/R4A-101/", {"show": "log"}))
    assert "R4AAA 59 001 R4BBB 59 007 1 Из двух номеров засчитан только номер R4AAA." in page


@pytest.mark.parametrize("preset", [*FIRST_PRESETS, "raem-2022"])
def test_every_breakdown_adds_up_to_the_standing(preset):
    rules = load_preset(preset)
    result = judge(rules, simulate(rules, seed=2, logs=44, lines=900, fault_rate=0.2).files)
    standings = standings_of(result)
    for ubn in ubn_reports(result):
        entry, score = ubn.standing, ubn.standing.score
        named = [
            count for term, count in zip(rules.bonuses, score.bonus_counts, strict=False) if term.count != "contact"
        ]
        listed = [listing.total for listing in Workings(rules, ubn, standings).counted("ru")]
        assert listed == list(filter(None, [*score.multiplier_counts, *named]))
        assert credited_by_minute(rules, ubn)[-1] == entry.credited
        assert sum(cause.contacts for cause in causes_of_loss(ubn)) >= entry.claimed - entry.credited
        for table in band_and_tour_tables(rules, ubn, "en"):
            assert sum(int(row[-1]) for row in table.rows[:-1]) == int(table.rows[-1][-1]) == score.points
        assert re.search(rf"^Score: (.* = )?{score.total}$", ubn_text(rules, ubn, "en", standings), re.MULTILINE)


def test_losses_come_first_by_their_cost_with_links_to_partners_and_assumed_rules_said_once(client):
    contest = make_contest(slug="told")
    r4caa, r4cbb, r3aaa = three_logs(contest)
    # As a CW entry it loses its phone contacts under an assumed rule: three cheap lines, and one dear miscopy.
    phone = "".join(
        f"QSO: 3650 PH {contest.rules.period.start:%Y-%m-%d} 1{hour}15 R4CAA 59 01{hour} SA01 R3AAA 59 009\n"
        for hour in "89"
    )
    send(
        contest,
        LogFile(r4caa.name, r4caa.data.replace(b"END-", phone.encode() + b"END-")),
        declaration=Declaration("SA-CW"),
    )
    load(contest, [r4cbb, r3aaa])
    published(contest)
    page = client.get("/contests/told/ubn/R4CAA/")
    html, bars = page.content.decode(), page.context["losses"].bars
    assert html.index('id="losses-title"') < html.index('id="remarks"')
    assert len({round(float(bar.width) / bar.cause.cost) for bar in bars if bar.cause.cost}) == 1
    assert [bar.cause.cost for bar in bars] == sorted((bar.cause.cost for bar in bars), reverse=True)
    assert sum(remark.line.verdict == "off_group" for remark, *_ in page.context["remarks"]) == 3
    assert (html.count("регламент молчит"), html.count("в регламенте не оговорено")) == (1, 0)
    assert '<a class="call" href="/contests/told/ubn/R4CBB/">' in html
    assert "SA-CW: Саратовская область, телеграф" in html
