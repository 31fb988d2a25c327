"""What is read before the results: the contest page, the guide, claimed scores and missing logs."""

import re
from datetime import timedelta

import pytest

from contests.models import WorkedCalls
from contests.setup.founding import create_contest
from judging.advice.preview import preview
from judging.decisions import Declaration
from judging.log import LogFile
from judging.rules import load_preset, preset_names
from judging.typed.sample import sample_log
from tests.contest_fixtures import at, ermak, load, make_contest, published, send, three_logs
from tests.portal.public.pages import text_of

LOGS = "/contests/saratov-2026/logs/"


def without(contest, key):
    return create_contest("plain", contest.rules_version.text.replace(f"{key} = true\n", ""))


@pytest.mark.parametrize("preset", preset_names())
def test_every_presets_sample_log_would_be_taken_as_it_is(preset):
    rules = load_preset(preset)
    seen = preview(rules, [sample_log(rules)])
    assert (seen.refusals(), [line.verdict for line in seen.entry.lines]) == ([], ["ok", "ok"])
    assert [remark.finding.code for remark in seen.remarks if "malformed" in remark.finding.code] == []


def test_the_contest_page_opens_with_what_is_needed_on_the_air(client, db):
    contest = make_contest(days_ago=-3)
    page = client.get("/contests/saratov-2026/")
    before, _, _ = text_of(page).partition("Как сдать отчёт")
    for words in ("17:00 UTC", "3510–3560", "Саратовская область: 599 RS(T) 001 номер связи SA01", "START-OF-LOG"):
        assert words in before
    assert b"<details><summary>" in page.content.partition(b'id="rules"')[2]
    sample = client.get("/contests/saratov-2026/sample/").getvalue()
    assert preview(contest.rules, [LogFile("R4CZZ.LOG", sample)]).entry.score.total == 6


def test_a_shared_link_has_a_preview_and_a_private_one_has_none(client, contest, settings):
    def tags(url):
        return dict(re.findall(r'property="og:(\w+)" content="([^"]*)"', client.get(url).content.decode()))

    load(contest, three_logs(contest))
    published(contest)
    shown = tags("/contests/saratov-2026/")
    assert "Волжские Дали" in shown["title"] and "17:00–19:59 UTC" in shown["description"]
    assert client.get(shown["image"].removeprefix(settings.SITE_URL))["Content-Type"] == "image/png"
    assert "Результат: 48" in tags("/contests/saratov-2026/ubn/R3AAA/")["description"]
    assert tags(f"/my/{contest.entries.first().token}/ubn/") == {}


def test_the_guide_is_served_in_both_languages_with_no_dead_link(client, db):
    for language, heading in (("ru", "Как сдать отчёт"), ("en", "Handing in a log")):
        html = client.get("/help/", headers={"accept-language": language}).content.decode()
        assert (f"<h1>{heading}</h1>" in html, "<table>" in html, ".md" in html) == (True, True, False)


def test_claimed_scores_are_shown_from_the_deadline_until_the_results(client, contest):
    _, r4cbb, r3aaa = three_logs(contest)
    quiet = without(contest, "claimed_scores")
    for one in (contest, quiet):
        load(one, [ermak(one, "R4CAA", "3520 CW 1701 599 001 SA01 R4CBB 599 001 SA02"), r4cbb])
        send(one, r3aaa, declaration=Declaration(check_log=True))
    with at(contest.rules.logs_due - timedelta(seconds=1)):
        assert "R4CBB SA-MIX в зачёт" in text_of(client.get(LOGS))
    with at(contest.rules.logs_due):
        shown = text_of(client.get(LOGS))
        assert "SA-MIX Саратовская область, смесь R4CBB 36 R4CAA 2 Отчёт для контроля R3AAA для контроля" in shown
        assert "R4CBB SA-MIX в зачёт" in text_of(client.get("/contests/plain/logs/"))
        published(contest)
        assert "R4CBB SA-MIX в зачёт" in text_of(client.get(LOGS))


def test_a_call_in_five_logs_is_named_until_it_sends_its_own(client, contest):
    def missing(url=LOGS):
        return client.get(url).context["missing"]

    def log(call, *partners):
        lines = (f"3520 CW 17{n}1 599 00{n + 1} {partner} 599 001" for n, partner in enumerate(partners))
        return ermak(contest, call, "\n".join(lines))

    logs = [log(f"R3AA{letter}", "R9ZZZ", "R9YYY", "R9YYY", "R9AAA") for letter in "ABCD"]
    logs.append(log("R3AAE", "R9ZZZ", "R9AAA"))
    load(contest, logs)
    load(without(contest, "missing_logs"), logs)
    assert (missing(), missing("/contests/plain/logs/")) == (["R9AAA", "R9ZZZ"], [])
    assert "R3AA" not in text_of(client.get(LOGS)).rpartition("Не хватает отчётов")[2]
    with at(contest.rules.period.end - timedelta(seconds=1)):
        assert missing() == []
    WorkedCalls.objects.all().delete()  # as on a site that was upgraded
    send(contest, log("R9AAA", "R3AAA"))
    assert missing() == ["R9ZZZ"]
    published(contest)
    assert missing() == []
