"""Correcting a stretch of a log at the desk."""

import pytest

from contests.models import Decision
from judging.log import LogFile
from tests.contest_fixtures import judged, load, three_logs
from tests.portal.desk.conftest import scores

FAIR = {"R3AAA": 48, "R4CAA": 30, "R4CBB": 30}
ON = {"call": "R3AAA", "reason": "As the partners' logs show"}


def with_wrong_log(chief, *replacements):
    *sound, file = three_logs(chief.contest)
    text = file.data.decode()
    for old, new in replacements:
        text = text.replace(old, new)
    load(chief.contest, [*sound, LogFile(file.name, text.encode())])
    return judged(chief.contest).ubn("R3AAA").lines[4].own.number


@pytest.mark.parametrize(
    ("replacements", "kind", "typed"),
    [
        ([(" PH ", " CW ")], "correct_mode", {"mode": "SSB"}),
        ([("3650", "7100"), ("3655", "7100")], "correct_band", {"band": "80m"}),
        ([("59 005 R4", "59 004 R4"), ("59 006 R4", "59 005 R4")], "correct_sent", {"field": "serial", "value": "+1"}),
    ],
)
def test_a_stretch_is_named_by_its_lines_and_corrected_for_the_partners_only(chief, replacements, kind, typed):
    first = with_wrong_log(chief, *replacements)
    assert scores(chief.contest)["R4CAA"] < FAIR["R4CAA"]
    assert "The decision is made" in chief.fill("desk_decide", kind, first=first, last=first + 1, **typed, **ON)
    assert scores(chief.contest) == FAIR | {"R3AAA": 4 * 8}
    assert "from 17:45 to 17:47 (2 in all)" in chief.read("desk_decisions")


def test_mistakes_in_the_form_are_named(chief):
    with_wrong_log(chief)
    assert "no contact in these lines" in chief.fill("desk_decide", "correct_mode", first=90, mode="CW", **ON)
    assert "before the start" in chief.fill("desk_decide", "correct_mode", first=9, last=7, mode="CW", **ON)
    assert "say so already" in chief.fill("desk_decide", "correct_band", on_band="80m", band="80m", **ON)
    assert "This field is required" in chief.fill("desk_decide", "correct_sent", value="SA03", **ON)
    assert "Serials differ" in chief.fill("desk_decide", "correct_sent", field="serial", value="7", **ON)
    assert not Decision.objects.exists()


def test_a_judge_is_warned_before_giving_the_owner_what_the_regulation_denies(chief):
    with_wrong_log(chief, (" 17", " 18"))
    typed = {"minutes": -60, "partners_only": [], **ON}
    assert "This goes against the regulation" in chief.fill("desk_decide", "shift_clock", **typed)
    credit = chief.link("Credit the contact", "desk_lines", verdict="systematic")
    assert "This goes against the regulation" in chief.fill(credit, reason="Recorded")
    assert not Decision.objects.exists()
    assert "The decision is made" in chief.fill("desk_decide", "shift_clock", sure="on", **typed)
    assert scores(chief.contest) == FAIR


def test_a_correction_that_a_run_has_used_can_be_made_again_for_the_owner_too(chief):
    typed = {"first": with_wrong_log(chief, ("3650", "7100"), ("3655", "7100")), "band": "80m", **ON}
    typed["last"] = typed["first"] + 1
    chief.fill("desk_decide", "correct_band", **typed)
    assert scores(chief.contest) != FAIR
    chief.fill("desk_decide", "correct_band", partners_only=[], earlier_1="replace", sure="on", **typed)
    assert scores(chief.contest) == FAIR
