"""When one log is wrong for a stretch, it is named, and the proposed correction gives its partners their contacts."""

import pytest

from judging.advice.pointers import point_out
from judging.reports.explaining.pointing import advice_on, found_in_words, names_a_fault, suggested
from judging.reports.explaining.sentences import decision_in_words
from tests.judging.shorthand import rules_with, run, verdicts

ME = "R4CAA"
OTHERS = ("R1AKK", "R6LLL", "R9CMM", "R0SNN", "R3DPP", "R2FQQ", "R7ASS", "R8TTT")
SARATOV = rules_with(preset="saratov-2026")
STRICT = rules_with("systematic.applies = false", "saratov-2026")
PHONE = {"khz": 3650, "mode": "PH", "rst": 59, "their_rst": 59}


def contacts(mine=lambda n: {}, theirs=lambda n: {}, both=lambda n: {}, me=ME, others=OTHERS):
    """One contact with each partner, five minutes apart. The functions change the n-th; None leaves my line out."""
    rows = []
    for n, call in enumerate(others):
        true = {"day": "2026-05-22", "time": 17 * 60 + 10 + 5 * n, "khz": 3520, "mode": "CW", "me": me, "rst": 599}
        true |= {"serial": n + 11, "district": "SA03", "their_rst": 599} | both(n)
        for change, form in ((mine(n), "{0} > {1}"), (theirs(n), "{1} > {0}")):
            if change is not None:
                x = true | change
                halves = "{me} {rst} {serial} {district}".format(**x), f"{call} {x['their_rst']} {41 + n * 5 % 8}"
                rows.append(f"{x['day']}T{x['time'] // 60:02}{x['time'] % 60:02} {x['khz']} {x['mode']} ")
                rows[-1] += form.format(*halves)
    return "\n".join(rows)


def at(n, minutes=0):
    return {"time": 17 * 60 + 10 + 5 * n + minutes}


def faults(result):
    return [pointer for pointer in point_out(result) if names_a_fault(pointer)]


def kinds(result):
    return [(p.call, p.finding.code.removeprefix("pointer_fault_")) for p in faults(result)]


def mended(rules, script):
    return run(rules, script, decisions=suggested(rules, point_out(run(rules, script)), "en"))


@pytest.mark.parametrize(
    ("kind", "wrong"),
    [
        ("clock_offset", lambda n: at(n, 180)),
        ("clock_offset", lambda n: at(n, -7 + n % 2)),
        ("date", lambda n: {"day": "2025-05-22"}),
        ("drift", lambda n: at(n, 6 * n - 6)),
        ("band", lambda n: {"khz": 7020}),
        ("band", lambda n: {"khz": 14020}),
        ("mode", lambda n: PHONE),
        ("mode", lambda n: {"mode": "PH"}),
        ("sent", lambda n: {"rst": 579}),
        ("sent", lambda n: {"district": "SA33"}),
        ("sent_offset", lambda n: {"serial": n + 10}),
        ("sent_various", lambda n: {"serial": 0}),
        ("sent_various", lambda n: {"serial": n * n}),
    ],
)
def test_each_kind_of_stretch_is_laid_on_its_log_and_mended_for_the_partners_only(kind, wrong):
    script = contacts(lambda n: wrong(n) if n >= 2 else {})
    result = run(STRICT, script)
    [pointer] = faults(result)
    assert (kinds(result), pointer.lost) == ([(ME, kind)], 6)
    assert pointer.lines == tuple((ME, n) for n in range(2, 8))
    assert verdicts(mended(STRICT, script)) == dict.fromkeys(OTHERS, "ok") | {
        ME: "ok ok" + " corrected_for_partner" * 6
    }
    assert faults(mended(STRICT, script)) == []
    assert "letter of the regulation" in advice_on(STRICT, pointer, "en")
    for language in ("ru", "en"):
        assert "6" in found_in_words(STRICT, pointer, language)
        assert all("17:" in words or "20:" in words for words in _in_words(pointer, language))


def _in_words(pointer, language):
    return [decision_in_words(STRICT, decision, language) for decision in pointer.remedy]


@pytest.mark.parametrize(("filed", "signed"), [("RK3AWK", ME), (ME, "R4CAA/P")])
def test_a_log_filed_under_another_call(filed, signed):
    script = contacts(lambda n: {"me": filed}, lambda n: {"me": signed})
    assert kinds(run(SARATOV, script)) == [(filed, "call")]
    assert {verdicts(mended(SARATOV, script))[call] for call in OTHERS} == {"ok"}


def test_another_call_is_found_where_the_exchange_never_changes_and_nothing_pairs():
    rules, script = rules_with(preset="ua1dz-2026"), ""
    for n, call in enumerate(OTHERS[:3]):
        script += f"140{n} 7020 CW RK3AWK 599 KO85 > {call} 599 KN9{n}\n"
        script += f"140{n} 7020 CW {call} 599 KN9{n} > RA3DKM 599 KO85\n"
    pointers = point_out(run(rules, script))
    assert {(p.call, p.finding.code) for p in pointers if "region" not in p.finding.code} == {
        ("RK3AWK", "pointer_fault_call"),
        ("RK3AWK", "pointer_costly_log"),
    }
    assert {verdicts(mended(rules, script))[call] for call in OTHERS[:3]} == {"ok"}


def test_a_stretch_signed_with_a_call_that_has_its_own_log_leaves_that_log_its_contacts():
    script = contacts(theirs=lambda n: {"me": "RK3AWK"} if n >= 2 else {})
    script += "\n1900 7020 CW RK3AWK 599 1 = R9CMM 599 90"
    after = verdicts(mended(SARATOV, script))
    assert (after["RK3AWK"], after["R9CMM"], after["R8TTT"]) == ("ok", "ok ok", "ok")


def test_a_logger_left_on_one_band_while_the_station_moves_about():
    script = contacts(lambda n: {"khz": 3520}, both=lambda n: {"khz": (7020, 1830, 3520)[n % 3]})
    assert kinds(run(STRICT, script)) == [(ME, "band_various")]
    after = verdicts(mended(STRICT, script))
    assert {after[call] for call in OTHERS} == {"ok"} and after[ME].split()[2::3] == ["ok", "ok"]


def test_a_partner_that_miscopied_inside_the_stretch_still_answers_for_it():
    script = contacts(lambda n: {"serial": n + 10}, lambda n: {"serial": 77} if n == 4 else {})
    after = verdicts(mended(STRICT, script))
    assert [after[call] for call in OTHERS] == ["ok"] * 4 + ["busted_exchange"] + ["ok"] * 3


def test_a_clock_set_back_is_told_by_its_lines_where_times_repeat():
    script = contacts(lambda n: at(n, 20) if n < 4 else {})
    assert verdicts(mended(STRICT, script))[ME] == " ".join(["corrected_for_partner"] * 4 + ["ok"] * 4)


def test_two_logs_with_one_fault_get_one_correction_each_that_covers_their_own_contacts_too():
    rows = contacts(lambda n: at(n, 30)).splitlines()
    rows[8:8] = [
        f"175{n} {khz} CW {ME} 599 9{n} SA03 = R4CBB 599 9{n} SA03" for n, khz in enumerate((3520, 7020, 1830))
    ]
    second = contacts(lambda n: at(n, 30), both=lambda n: {"khz": 7020}, me="R4CBB")
    script = "\n".join([*rows, second])
    assert sorted(kinds(run(STRICT, script))) == [(ME, "clock_offset"), ("R4CBB", "clock_offset")]
    after = mended(STRICT, script)
    assert {verdicts(after)[call] for call in OTHERS} == {"ok ok"}
    assert all(line.agreed and line.as_logged for call in (ME, "R4CBB") for line in after.entry(call).lines)


def test_a_sound_log_that_works_three_wrong_clocks_in_a_row_is_not_named():
    guilty = ("R4CAA", "R4CBB", "R4CDD")
    script = "\n".join(contacts(lambda n: at(n, 30), me=call) for call in guilty)
    assert sorted(kinds(run(STRICT, script))) == [(call, "clock_offset") for call in guilty]


@pytest.mark.parametrize(
    "theirs",
    [
        lambda n: {"district": "SA33"} if n in (2, 3, 4) else {},  # a wrong spot
        lambda n: {"serial": 50 + 7 * n % 5} if n in (2, 3, 4) else {},
        lambda n: {"serial": n + 12} if n in (2, 3) else {},
        lambda n: at(n, 9) if n % 3 == 0 else {},
    ],
)
def test_partners_own_slips_name_nobody(theirs):
    assert faults(run(STRICT, contacts(theirs=theirs))) == []


def test_honest_reports_are_not_blamed_for_partners_who_log_599():
    assert faults(run(STRICT, contacts(lambda n: {"rst": (579, 559, 589)[n % 3]}))) == []


@pytest.mark.parametrize("wrong", [lambda n: at(n, 60), lambda n: {"khz": 7020}])
def test_nothing_is_proposed_where_the_regulation_protects_the_partners(wrong):
    [pointer] = faults(run(SARATOV, contacts(wrong)))
    assert (pointer.remedy, pointer.lost) == ((), 0)
    assert "already protects the partners" in advice_on(SARATOV, pointer, "en")


@pytest.mark.parametrize(
    ("kind", "missing"), [("ends_early", range(5, 8)), ("begins_late", range(3)), ("gap", range(2, 7))]
)
def test_a_log_that_lacks_a_stretch_is_pointed_out_with_the_partners_lines(kind, missing):
    result = run(SARATOV, contacts(lambda n: None if n in missing else {}))
    [pointer] = faults(result)
    assert (kinds(result), pointer.remedy) == ([(ME, kind)], ())
    assert sorted(pointer.lines) == sorted((OTHERS[n], 0) for n in missing)


def test_a_district_that_does_not_exist_is_pointed_out():
    [pointer] = point_out(run(SARATOV, contacts(both=lambda n: {"district": "SA99"})))
    assert (pointer.call, pointer.finding.values) == (ME, {"district": "SA99", "contacts": 8})


def test_a_lost_contact_counts_against_the_log_that_caused_it():
    pointers = point_out(run(SARATOV, contacts(lambda n: {"serial": n + 10})))
    assert [(p.call, p.finding.values) for p in pointers if "costly" in p.finding.code] == [(ME, {"contacts": 8})]
    removals = {p.call: p.finding.values.get("logs") for p in pointers if "removal" in p.finding.code}
    assert removals == dict.fromkeys(OTHERS, f"{ME} (1)") | {ME: None}


def test_a_correction_survives_a_new_version_and_is_idle_once_the_log_is_right():
    decisions = suggested(STRICT, point_out(run(STRICT, contacts(lambda n: {"serial": 0}))), "en")
    edited = contacts(lambda n: {0: None, 3: {}}.get(n, {"serial": 0}))
    after = verdicts(run(STRICT, edited, decisions=decisions))
    assert [after[call] for call in OTHERS] == ["not_in_log"] + ["ok"] * 7 and after[ME].split()[2] == "ok"
    assert run(STRICT, contacts(), decisions=decisions).idle_decisions == decisions
