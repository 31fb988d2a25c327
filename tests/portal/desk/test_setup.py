"""Setting a contest up, and changing its rules by form fields and as a file."""

from datetime import UTC, datetime, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from contests.models import Contest
from contests.setup.founding import PLAIN_RULES, change_rules
from contests.setup.rules_draft import RulesDraft
from judging.rules import parse_rules
from portal.desk.setup.rules.sections import SECTIONS
from tests.contest_fixtures import ermak, judged, load, make_contest, make_judge
from tests.judging.shorthand import FIRST_PRESETS
from tests.portal.desk.conftest import Desk, Fields


def edit(desk, section, **rows):
    """`points__1={"each": 2}` fills the field `points-1-each`."""
    typed = {f"{row.replace('__', '-')}-{key}": value for row, values in rows.items() for key, value in values.items()}
    return desk.fill("desk_rules_section", section, **typed)


@pytest.mark.parametrize("preset", [*FIRST_PRESETS, "russian-dx-2027", "russian-championship-cw-2017", "popov-cup"])
def test_forms_saved_untouched_change_nothing(db, preset):
    contest = make_contest(preset)
    chief = Desk(contest, make_judge(contest, "chief"))
    for section in SECTIONS:
        assert "The rules are saved" in edit(chief, section), section
    assert "The rules are saved" in chief.fill("desk_rules_file")
    assert contest.rules_versions.count() == 1


def test_a_field_changes_its_own_line_and_keeps_the_comments(chief):
    before = chief.contest.rules_version.text.splitlines()
    assert "7 minutes" in edit(chief, "checking", tolerance={"minutes": 7})
    after = chief.contest.rules_version.text.splitlines()
    assert [(old, new) for old, new in zip(before, after, strict=True) if old != new] == [
        ("minutes = 2", "minutes = 7")
    ]
    assert any(line.startswith("#") for line in after)
    assert "− minutes = 2" in chief.read("desk_rules_version", 2)
    assert chief.get("desk_rules_version", 1, download="").text.splitlines() == before


def test_the_exchange_form_sets_the_common_keys_and_keeps_the_rest(db):
    contest = make_contest("popov-cup")
    chief = Desk(contest, make_judge(contest, "chief"))
    district = {"kind": "district", "instead": "on", "sent_by": "TA"}
    page = edit(chief, "score", exchange__fields__0={"length": 3, "title__ru": "стаж"}, exchange__fields__2=district)
    assert "The rules are saved" in page
    years, serial, sent = contest.rules.exchange.fields
    assert (years.name, years.length, years.title.ru, years.title.en) == ("years", 3, "стаж", "age")
    assert (serial.length, sent.kind, sent.instead, sent.sent_by) == (3, "district", True, ("TA",))


def test_deadlines_are_dates_and_untouched_ones_follow_the_start(chief):
    edit(chief, "dates", period={"start": "2031-05-23T17:00"}, logs={"deadline": "2031-05-28T18:00"})
    rules = chief.contest.rules
    assert rules.logs_due == datetime(2031, 5, 28, 18, 1, tzinfo=UTC)
    assert rules.logs_close == datetime(2031, 6, 3, tzinfo=UTC)
    assert "cannot be due before" in edit(chief, "dates", logs={"deadline": "2031-05-01T18:00"})


def test_awards_and_rank_tables_follow_a_renamed_or_removed_group(chief):
    edit(chief, "groups", groups__0={"name": "SA-TELEGRAPH"}, groups__1={"remove": "on", "name": ""})
    rules = chief.contest.rules
    assert rules.awards.given[0].groups == ("SA-TELEGRAPH", "SA-MIX", "SA-MULTI-OP", "WW-MIX")
    assert [table.groups for table in rules.rank_tables] == [("SA-TELEGRAPH",), ("SA-MIX",), ("SA-MULTI-OP",)]


def test_a_clash_names_its_page_and_keeps_what_was_typed(chief):
    url = chief.url("desk_rules_section", "groups")
    typed = Fields(chief.get(url).text).values | {"groups-7-name": "NEW", "groups-7-regions": "QQ"}
    page = chief.client.post(url, typed)
    assert "Groups of the standings: " in page.text and "“QQ”" in page.text
    assert Fields(page.text).values["groups-7-name"] == ["NEW"]
    assert "marked in red" in edit(chief, "awards", awards__given__2={"places": "first"})
    assert chief.contest.rules_versions.count() == 1


def test_an_edit_of_an_older_version_undoes_nobodys_change(chief):
    typed = Fields(chief.get("desk_rules_section", "checking").text).values | {"tolerance-minutes": 5}
    change_rules(chief.contest, chief.contest.rules_version.text + "\n# Another's note\n", None)
    assert "changed while you were editing" in chief.post("desk_rules_section", "checking", **typed)
    assert chief.contest.rules.tolerance.minutes == 2


def test_the_file_is_refused_with_its_line_or_taken_in_any_encoding(chief):
    refusal = chief.fill("desk_rules_file", text=PLAIN_RULES.replace("each = 1", "eachh = 1"))
    assert f"Line {PLAIN_RULES.splitlines().index('each = 1') + 1}:" in refusal and "eachh = 1" in refusal
    chief.fill("desk_rules_file", file=SimpleUploadedFile("rules.toml", PLAIN_RULES.encode("cp1251")), reason="Anew")
    assert chief.contest.rules.contest.title.ru == "Новые соревнования"
    assert "Version 2 of the rules was saved. Reason: Anew" in chief.read("desk_trail")


def test_plain_strings_become_tables_when_they_gain_a_translation():
    draft = RulesDraft(PLAIN_RULES.replace("[period]", 'organisers = ["Клуб"]\n\n[period]'))
    draft.change(("contest",), {("title", "en"): "New"})
    draft.change_rows(("contest", "organisers"), [(0, {("en",): "Club"}), (None, {("ru",): "Школа"})])
    about = parse_rules(draft.text).contest
    assert (about.title.ru, about.title.en) == ("Новые соревнования", "New")
    assert [(body.ru, body.en) for body in about.organisers] == [("Клуб", "Club"), ("Школа", "")]


def test_next_years_contest_keeps_the_rules_and_the_panel(chief):
    colleague, old = make_judge(chief.contest), chief.contest.rules
    form = chief.link("Set up next year's contest from these rules", "desk_rules")
    start = old.period.start + timedelta(days=364)
    assert "Another contest has this name" in chief.fill(form, slug=chief.contest.slug, start=f"{start:%FT%R}")
    chief.fill(form, slug="Next", start=f"{start:%FT%R}", keep_panel="on")
    new = Contest.objects.get(slug="next")
    assert (new.rules.logs_due - old.logs_due, new.rules.groups) == (timedelta(days=364), old.groups)
    assert set(new.panel.values_list("user", "role")) == {(chief.user.pk, "chief"), (colleague.pk, "judge")}


def test_a_contest_of_ones_own_invention_needs_no_file(chief):
    chief.fill("/admin/new-contest/", source="plain", title="Зимний спринт", slug="sprint", start="2024-01-14T06:00")
    own = Desk(Contest.objects.get(slug="sprint"), chief.user)
    pages = {
        "about": {
            "contest": {"venue__ru": "Примерск"},
            "contest__organisers__0": {"ru": "Радиоклуб"},
            "contest__disciplines__0": {"title__ru": "телеграф", "code": "145"},
        },
        "dates": {
            "period__tours__0": {"count": 2, "minutes": 20},
            "repeats": {"per": ["tour"], "clause": "4.1"},
            "results": {"protest_days": 3},
        },
        "bands": {"bands": {"allowed": ["40m", "20m"]}, "frequencies__forbidden__0": {"khz": "7040,5-7060"}},
        "score": {
            "exchange__fields__0": {"remove": "on"},
            "exchange__fields__2": {"kind": "square"},
            "points__1": {"each": 3, "when__modes": ["CW"]},
            "multipliers__0": {"count": "square", "per": ["band"]},
            "bonuses__0": {"count": "call", "points": 100},
            "penalties__0": {"points": 1, "verdicts": ["not_in_log"]},
        },
        "checking": {
            "miscopy": {"exchange": "miscopier"},
            "removal": {"struck_percent": 50},
            "partner_faults": {"strike": ["out_of_period"]},
        },
        "entrants": {"entrants": {"min_age": 7, "crew": "2-4"}, "logs": {"personal": ["name"]}},
        "groups": {"groups__1": {"name": "HOSTS", "regions": "sa", "title__ru": "Хозяева", "discipline": "145"}},
        "awards": {
            "awards__given__0": {"places": "1, 2", "prizes": ["diploma"]},
            "teams": {"by": "region", "best": 2},
            "rank_tables__0": {"name": "ALL", "groups": ["ALL", "HOSTS"]},
        },
    }
    for section, rows in pages.items():
        assert "The rules are saved" in (page := edit(own, section, **rows)), page[:900]
    contest = own.contest
    host = """
        7010 CW 0601 001 LO31 R3AAA 001 KO85
        7100 PH 0625 002 LO31 R3AAA 002 KO85
        14010 CW 0630 003 LO31 R3AAA 003 KO85
        7010 CW 0635 004 LO31 R9AAA 001 MO05
    """
    guest = """
        7010 CW 0601 001 KO85 R4CAA 001 LO31
        7100 PH 0625 002 KO85 R4CAA 002 LO31
        14010 CW 0630 003 KO85 R4CAA 003 LO31
    """
    load(contest, [ermak(contest, "R4CAA", host), ermak(contest, "R3AAA", guest)])
    standings = judged(contest).standings
    # 3 points in CW and 1 in SSB, a repeat within the second tour, one square on one band, one correspondent.
    assert [(e.call, e.group, e.score.total) for e in standings.entries] == [
        ("R3AAA", "ALL", 104),
        ("R4CAA", "HOSTS", 104),
    ]
    assert (len(standings.teams), contest.rules.period.minutes) == (2, 40)
    rules = contest.rules
    assert (rules.repeats.clause, rules.partner_faults.strike, rules.groups[1].discipline) == (
        "4.1",
        ("out_of_period",),
        "145",
    )
    assert rules.frequencies.forbids(7041, "CW")

    edit(own, "awards", teams={"by": ""}, rank_tables__0={"remove": "on"})
    edit(own, "checking", removal={"struck_percent": ""})
    assert (contest.rules.teams, contest.rules.rank_tables, contest.rules.removal) == (None, (), None)


def test_a_word_processors_line_break_in_a_title_becomes_a_space(chief):
    edit(chief, "about", contest={"title__ru": "Кубок\u2028области\u2029по радиоспорту"})
    assert chief.contest.rules.contest.title.ru == "Кубок области по радиоспорту"


def test_places_may_be_typed_as_a_span(chief):
    assert "Write whole numbers" in edit(chief, "awards", awards__given__0={"places": "3-1"})
    edit(chief, "awards", awards__given__0={"places": "1 – 3, 5"})
    assert chief.contest.rules.awards.given[0].places == (1, 2, 3, 5)


def test_simple_rules_give_diplomas_and_rules_without_awards_are_warned_of(chief):
    contest = chief.contest
    load(contest, [ermak(contest, "R3ABB", "3610 PH 1701 59 001 R9ZZZ 59 001")])
    for text, warned in ((PLAIN_RULES, False), (PLAIN_RULES.partition("[awards]")[0], True)):
        change_rules(contest, text + "[results]\nprotest_days = 0\n", None)
        assert ("there will be no diplomas" in chief.read("desk_publish", judged(contest).number, "final")) == warned
