"""Typed rows become a file that reads back as what was typed."""

from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from judging.advice.preview import preview
from judging.decisions import Declaration
from judging.log import LogFile, Operator
from judging.reading import read_log
from judging.rules import load_preset, parse_rules, preset_names
from judging.simulation import simulate
from judging.sport.clock import to_moment
from judging.sport.decoding import decode
from judging.typed.files import Heading, write_typed
from judging.typed.loading import table_of
from judging.typed.sample import sample_log
from judging.typed.sheet import columns_of, constant_fields, example_of, filled_in
from judging.writing.ermak import frequency
from tests.judging.shorthand import FIRST_PRESETS

SARATOV, SAMARA, VOLGOGRAD = map(load_preset, ("saratov-2026", "samara-vhf-2026", "volgograd-2025"))
HOST = Heading("R4CAA", own={"district": "SA01"}, declaration=Declaration("SA-MIX"))
CONTACT = {
    "time": "1701", "band": "3520", "mode": "CW", "call": "R4CBB", "sent_report": "599", "sent_serial": "001",
    "received_report": "599", "received_serial": "7", "received_district": "sa-02",
}  # fmt: skip


def rules_with(extra="", minutes=120, start="2026-05-22T23:00:00Z"):
    return parse_rules(f"""
        format = 1
        contest.title = "Test"
        period = {{ start = {start}, minutes = {minutes} }}
        bands.allowed = ["2m", "70cm"]
        modes.allowed = ["FM"]
        exchange.fields = [{{ kind = "serial" }}, {{ kind = "locator" }}]
        points = [{{ each = 1 }}]
        groups = [{{ name = "ALL" }}]
        {extra}
    """)


def vhf_row(time, band="145", **more):
    return {"time": time, "band": band, "call": "R4HBB", "sent_serial": "1", "received_serial": "2", **more} | {
        "received_locator": "LO53CE"
    }


def read_back(rules, typed):
    seen = preview(rules, typed.files)
    assert seen.remarks == []
    return seen.entry


@pytest.mark.parametrize("preset", preset_names())
def test_every_presets_table_gives_a_faultless_file_in_its_format(preset):
    rules = load_preset(preset)
    columns = columns_of(rules, observer=False)
    row = {c.key: example_of(c.field) for c in columns if c.field and c.fill in ("", "same")}
    if any(field.instead for field in rules.exchange.fields):
        row |= {"sent_oblast": "SA", "received_oblast": "SA"}
    row |= {
        "day": f"{rules.period.start:%Y-%m-%d}",
        "time": f"{rules.period.start:%H:%M}",
        "call": "r4cbb",
        "band": rules.bands.allowed[0],
        "mode": rules.tours[0].modes[0],
    }
    heading = Heading(
        "R4CAA",
        own={field.key: example_of(field) for field in constant_fields(rules)},
        declaration=Declaration(region="SA"),
    )
    typed = write_typed(rules, heading, list(filled_in(rules, columns, [row])), "en")

    assert typed.notes == []
    entry = read_back(rules, typed)
    [line] = entry.lines
    assert (entry.header.format, entry.header.claimed_score) == (rules.logs.formats[0], entry.score.total)
    assert (line.call, line.verdict, to_moment(line.time)) == ("R4CBB", "ok", rules.period.start)
    sent_by_all = [not field.instead for field in rules.exchange.fields]
    assert list(map(bool, line.sent)) == list(map(bool, line.received)) == sent_by_all


def test_the_ermak_file_has_the_header_and_the_lines_that_judges_expect():
    person = Operator("Примеров", "Пётр,\nQSO:", "", date(1980, 3, 5), 1980, "kms", "R4CAA", "1")
    heading = HOST._replace(operators=[person], declaration=Declaration("SA-CW", "SA"))
    [file] = write_typed(
        SARATOV, heading, [CONTACT, {}, CONTACT | {"call": "R3ААА", "band": "40", "received_district": ""}], "en"
    ).files
    lines = [" ".join(line.split()) for line in file.data.decode().splitlines()]
    assert (file.name, lines[0]) == ("R4CAA.LOG", "START-OF-LOG: 3.0")
    assert {"CATEGORY: SA-CW", "CATEGORY-MODE: CW", "LOCATION: SA", "CLAIMED-SCORE: 6"} <= set(lines)
    assert lines[-4:] == [
        "OPERATORS: Примеров, Пётр QSO:, ?, 05.03.1980, КМС, R4CAA, 1",
        "QSO: 3520 CW 2026-05-22 1701 R4CAA 599 001 SA01 R4CBB 599 007 SA02",
        "QSO: 7000 CW 2026-05-22 1701 R4CAA 599 001 SA01 R3AAA 599 007",
        "END-OF-LOG:",
    ]


def test_an_edi_log_scores_by_distance():
    row = vhf_row("1403", sent_report="59", received_report="59")
    typed = write_typed(SAMARA, Heading("R4HAA", own={"locator": "LO43RA"}), [row], "en")
    lines = typed.files[0].data.decode().splitlines()
    assert (typed.files[0].name, typed.score) == ("R4HAA.EDI", 54)
    assert {"PWWLo=LO43RA", "PBand=144 MHz", "260516;1403;R4HBB;6;59;001;59;002;;LO53CE;0;;;;"} <= set(lines)


def test_edi_has_a_file_for_each_band_and_notes_still_find_their_rows():
    rules = rules_with('logs.formats = ["edi"]')
    rows = [vhf_row("2301"), vhf_row("2302", "433500"), vhf_row("2303"), vhf_row("0300", "432")]
    typed = write_typed(rules, Heading("R4HAA", own={"locator": "LO43RA"}), rows, "en")
    assert [file.name for file in typed.files] == ["R4HAA_2m.EDI", "R4HAA_70cm.EDI"]
    assert [(note.row, note.cell) for note in typed.notes] == [(2, "call"), (3, "time")]


def test_the_date_follows_from_the_time_across_midnight_and_is_asked_in_a_longer_contest():
    heading = Heading("R4HAA", own={"locator": "LO43RA"})
    night = rules_with()
    lines = read_back(night, write_typed(night, heading, [vhf_row("2359"), vhf_row("0000")], "en")).lines
    assert [f"{to_moment(line.time):%d %H%M}" for line in lines] == ["22 2359", "23 0000"]

    weekend = rules_with(minutes=48 * 60)
    assert columns_of(weekend, False)[0].choices == ("2026-05-22", "2026-05-23", "2026-05-24")
    [line] = read_back(weekend, write_typed(weekend, heading, [vhf_row("1200", day="2026-05-24")], "en")).lines
    assert f"{to_moment(line.time):%d %H%M}" == "24 1200"
    assert write_typed(weekend, heading, [vhf_row("1200", day="never")], "en").notes[0][:3] == (0, "day", "error")


def test_an_observer_may_have_heard_either_number_or_both_but_not_neither():
    heard = {
        "time": "1605",
        "band": "3620",
        "mode": "SSB",
        "call": "R4AAA",
        "received_report": "59",
        "second_report": "59",
    }
    rows = [
        heard | {"second_call": "R3BBB", "received_serial": "4", "second_serial": "2"},
        heard | {"call": "R4ACC", "second_call": "R6CCC", "received_serial": "5"},
        heard | {"second_call": "R9DDD", "second_serial": "8"},
    ]
    heading = Heading("R4A-901", observer=True, declaration=Declaration("E"))
    typed = write_typed(VOLGOGRAD, heading, rows, "en")
    entry = read_back(VOLGOGRAD, typed)
    assert (entry.is_observer, entry.group.name, [line.points for line in entry.lines]) == (True, "E", [2, 1, 1])
    assert "R4ACC 59 005 R6CCC QSO:" in " ".join(typed.files[0].data.decode().split())
    [note] = write_typed(VOLGOGRAD, heading, [heard | {"second_call": "R3BBB"}], "en").notes
    assert (note.cell, note.level) == ("second_serial", "error")


@pytest.mark.parametrize(
    ("cell", "text", "level", "told"),
    [
        ("time", "", "error", "Enter the time"),
        ("time", "2460", "error", "2460"),
        ("time", "2000", "warning", "20:00"),
        ("time", "1700", "warning", "earlier"),
        ("band", "", "error", "Enter the frequency"),
        ("band", "4100", "error", "4100"),
        ("band", "20", "warning", "20 m"),
        ("band", "7050", "warning", "7050"),
        ("mode", "AM", "error", "mode"),
        ("call", "", "error", "Enter the call"),
        ("call", "к4сии", "error", "keyboard"),
        ("call", "R4CAA", "warning", "your own"),
        ("call", "R4CBB", "warning", "R4CBB"),
        ("sent_serial", "x", "error", "007"),
        ("received_serial", "", "warning", "miscopy"),
        ("received_report", "99", "warning", "599"),
        ("received_district", "SA2", "warning", "SA03"),
    ],
)
def test_a_slip_is_told_at_its_cell_and_only_an_error_holds_the_file_back(cell, text, level, told):
    second = CONTACT | {"time": "1702", "call": "R4CCC", "sent_serial": "2", cell: text}
    typed = write_typed(SARATOV, HOST, [CONTACT, {}, second], "en")
    [note] = typed.notes
    assert note[:3] == (2, cell, level)
    assert told in note.text
    assert bool(typed.files) == (level == "warning")


def test_a_host_station_is_reminded_of_its_district():
    typed = write_typed(SARATOV, HOST._replace(own={}), [CONTACT], "en")
    assert [(note.row, "district" in note.text) for note in typed.notes] == [(None, True)]


@pytest.mark.parametrize(("call", "told"), [("R3AAA", "go into G."), ("LZ1ZZZ", "not ranked")])
def test_the_typist_is_told_when_the_chosen_group_will_not_hold(call, told):
    row = CONTACT | {"mode": "SSB"}
    [note] = write_typed(VOLGOGRAD, Heading(call, declaration=Declaration("B")), [row], "en").notes
    assert told in note.text


def test_rows_are_checked_before_the_call_is_typed_but_give_no_file():
    typed = write_typed(SARATOV, Heading(""), [CONTACT, CONTACT], "en")
    assert ([note.row for note in typed.notes], typed.files, typed.score) == ([1], [], None)


def test_empty_cells_are_filled_in_from_the_row_above():
    rows = [
        {"time": "1", "band": "80", "mode": "SSB"},
        {"mode": "CW"},
        {"time": "2", "sent_serial": "9"},
        {"time": "3", "mode": "CW"},
    ]
    filled = filled_in(SARATOV, columns_of(SARATOV, False), rows)
    assert [(row["band"], row["mode"], row["sent_report"], row["sent_serial"]) for row in filled] == [
        ("80", "SSB", "59", "001"),
        ("80", "SSB", "59", "9"),
        ("80", "CW", "599", "010"),
    ]


@settings(max_examples=300)
@given(
    st.sampled_from([SARATOV, SAMARA]),
    st.dictionaries(
        st.sampled_from([*CONTACT, "received_locator"]),
        st.text("0159ARSЯ;: /-\n\0²", max_size=7) | st.sampled_from(["", "R3AAA", "ERROR", "59", "QSO:"]),
        max_size=3,
    ),
)
def test_whatever_is_typed_the_file_is_either_withheld_or_has_that_one_readable_contact(rules, slips):
    heading = Heading("R4CAA", own={"district": "SA01", "locator": "LO43RA"})
    typed = write_typed(rules, heading, [CONTACT | slips], "ru")
    assert bool(typed.files) == (typed.contacts == 1 and all(note.level != "error" for note in typed.notes))
    if typed.files:
        [line] = preview(rules, typed.files).entry.lines
        assert line.verdict not in ("unreadable", "excluded")


@pytest.mark.parametrize("preset", [*FIRST_PRESETS, "popov-cup", "raem-2022"])
def test_simulated_logs_typed_in_again_claim_the_same_score(preset):
    rules, compared = load_preset(preset), 0
    for file in simulate(rules, seed=1, logs=12, lines=240).files:
        entry = preview(rules, [file]).entry
        if not entry or not entry.group or any(line.verdict in ("unreadable", "excluded") for line in entry.lines):
            continue
        rows = []
        for line in entry.lines:
            row = {"time": f"{to_moment(line.time):%H%M}", "band": frequency(line), "mode": line.mode}
            for side, values in (("sent", line.sent), ("received", line.received), ("second", line.second_received)):
                row |= {f"{side}_{key}": value for key, value in zip(rules.exchange.keys, values, strict=False)}
            rows.append(row | {"call": line.call, "second_call": line.second_call})
        own = dict(zip(rules.exchange.keys, entry.lines[0].sent, strict=True))
        heading = Heading(entry.call, entry.is_observer, own, Declaration(entry.group.name, entry.region))
        typed = write_typed(rules, heading, rows, "en")
        # The table has no date, so a log with a wrong one cannot be typed in as it is.
        if all(to_moment(line.time).date() == rules.period.start.date() for line in entry.lines):
            assert (bool(typed.files), typed.score) == (True, entry.score.total), typed.notes
            compared += 1
    assert compared >= 3


def test_a_group_of_one_mode_starts_in_it_and_warns_of_another_whatever_else_is_wrong():
    [row] = filled_in(SARATOV, columns_of(SARATOV, False), [{"time": "1701"}], "SA-SSB")
    assert (row["mode"], row["sent_report"]) == ("SSB", "59")
    heading = Heading("R4CAA", own={"district": "SA01"}, declaration=Declaration("SA-SSB"))
    for time in ("1701", "2101"):
        notes = write_typed(SARATOV, heading, [CONTACT | {"time": time, "mode": "CW"}], "en").notes
        assert [note.level for note in notes if note.cell == "mode"] == ["warning"]


def test_a_district_in_russian_letters_is_told_with_the_likely_one():
    rows = [CONTACT | {"received_district": "са 05"}, CONTACT | {"call": "R4CDD"}]
    notes = write_typed(SARATOV, Heading("R4CAA", own={"district": "CA03"}), rows, "en").notes
    assert [(note.row, note.text.partition("probably ")[2][:4]) for note in notes] == [(None, "SA03"), (0, "SA05")]


@pytest.mark.parametrize("preset", preset_names())
def test_a_log_goes_back_into_the_table_whole(preset):
    rules = load_preset(preset)
    if file := sample_log(rules):
        heading, rows = table_of(rules, [file])
        [again] = write_typed(rules, heading, rows, "en").files
        assert [x.text for x in read_log(again, rules).lines] == [x.text for x in read_log(file, rules).lines]


@pytest.mark.parametrize("edit", [(" 1702 ", " 17x2 "), ("002 SA01", "002 SA02"), ("-22 1702", "-23 1702")])
def test_a_log_that_the_table_would_change_does_not_open_in_it(edit):
    file = sample_log(SARATOV)
    text = " ".join(filter(None, decode(file.data)[0].split(" ")))
    assert edit[0] in text
    assert table_of(SARATOV, [LogFile(file.name, text.replace(*edit).encode())]) is None
