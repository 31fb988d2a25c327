"""What an upload says of a log from that log alone, and the regions that it rests on."""

import json

import pytest

from judging.advice.pointers import point_out
from judging.advice.preview import preview
from judging.cli import main
from judging.engine import judge
from judging.log import LogFile
from judging.rules import load_preset
from judging.simulation import simulate
from judging.words import LANGUAGES, explain
from tests.judging.reading.samples import EDI, ERMAK
from tests.judging.shorthand import files_of, points, run, score

PARTNERS = ("R3AZ", "R6LZ", "UA9CZ", "R1AZ")


def remarks(preset, script, **headers):
    rules = load_preset(preset)
    found = [remark.finding for remark in preview(rules, files_of(rules, script, **headers)).remarks]
    assert all(explain(finding, language) for finding in found for language in LANGUAGES)
    return [finding.code for finding in found]


def four(usual, odd=None, start=0):
    """Contacts of R3DZ, the odd ones from `start` on."""
    layouts = [odd if odd and n >= start else usual for n in range(4)]
    return "\n".join(f"170{n} {layouts[n].format(n=n + 1, m=n * n + 3, call=call)}" for n, call in enumerate(PARTNERS))


USUAL = "3520 CW R3DZ 599 {n} > {call} 599 {m}"


@pytest.mark.parametrize(
    ("usual", "written", "start", "codes"),
    [
        ("", "", 0, []),
        ("{n}", "000", 0, ["serial_stuck"]),
        ("{n}", "2", 1, ["serial_stuck"]),
        ("{n}", "3", 2, []),
        ("{m}", "000", 0, ["received_serial_stuck"]),
        ("{m}", "001", 0, []),
        ("599", "59", 2, ["reports_of_phone"]),
        ("CW", "PH", 2, ["reports_of_cw"]),
        ("3520", "14020", 3, ["band_not_in_contest"]),
        ("3520", "14020", 0, ["other_bands", "band_not_in_contest"]),
        ("CW", "RY", 3, ["mode_not_in_contest"]),
        ("CW", "XX", 0, ["nothing_readable", *["bad_mode"] * 4]),
        ("{call}", "R4CZA", 3, ["district_not_received"]),
        ("{call}", "R4CZA/3", 3, []),
    ],
)
def test_a_fault_of_the_logger(usual, written, start, codes):
    assert remarks("saratov-2026", four(USUAL, USUAL.replace(usual, written), start)) == codes


def test_each_band_may_have_serials_of_its_own():
    script = "\n".join(
        f"1700 {khz} CW R3DZ 599 1 > {call} 599 1" for khz, call in zip((1820, 3520, 7020), PARTNERS, strict=False)
    )
    assert remarks("saratov-2026", script) == []


@pytest.mark.parametrize(
    ("preset", "call", "sent", "header", "codes"),
    [
        ("saratov-2026", "R3DZ", "1", "LOCATION: DX", ["location_abroad"]),
        ("saratov-2026", "R3DZ", "1", "LOCATION: ZZ", ["location_unknown"]),
        ("saratov-2026", "EW8ZZ", "1", "LOCATION: DX", []),
        ("saratov-2026", "R3DZ", "1", "CATEGORY: SA-CW", ["region_guessed"]),
        ("saratov-2026", "R3DZ", "1 SA03", "", []),
        ("saratov-2026", "R3DZ", "1 SA03", "LOCATION: MO", ["region_contradicted"]),
        ("saratov-2026", "R900ZZ", "1", "", ["region_unknown"]),
        ("ua1dz-2026", "R3DZ", "KO85", "", []),
        ("ua1dz-2026", "R3DZ", "LO25", "", ["region_guessed"]),
        ("ua1dz-2026", "R3DZ", "LO25", "LOCATION: NN", []),
        ("ua1dz-2026", "R1CZ", "LO25", "", []),
        ("ua1dz-2026", "R1CZ", "KO85", "", ["region_guessed"]),
    ],
)
def test_a_region_that_the_log_contradicts(preset, call, sent, header, codes):
    heard = "KO59" if preset.startswith("ua1dz") else "1"
    assert remarks(preset, f"1700 3520 CW {call} 599 {sent} > R6LZ 599 {heard}", **{call: header}) == codes
    result = run(preset, f"1700 3520 CW {call} 599 {sent} = R6LZ 599 {heard}", **{call: header, "R6LZ": "LOCATION: RO"})
    pointed = [explain(p.finding, "en") for p in point_out(result) if p.finding.code in map("pointer_{}".format, codes)]
    assert len(pointed) == len(codes)


@pytest.mark.parametrize(
    ("call", "sent", "region", "is_district"),
    [
        ("RA3ZZ/1", "LO25", "LO", True),
        ("R1/DL1ZZ", "LO25", "LO", True),
        ("R900ZZ", "LO31", "LO", True),
        ("RP81CZ", "LO31", "LO", True),
        ("R900ZZ", "LO43", "", False),
        ("RA3ZZ/4", "LO31", "", False),
        ("R4CZZ", "LO31", "SA", False),
        ("RP74CZ", "KO85", "", False),
    ],
)
def test_a_visitor_or_a_special_call_settles_an_lo_district(call, sent, region, is_district):
    result = run("ua1dz-2026", f"1400 14020 CW R3AZZ 599 KO85 = {call} 599 {sent}")
    assert result.entry(call).region == region
    assert score(result, "R3AZZ") - points(result, "R3AZZ")[0] == 350 * is_district
    rules = result.rules
    alone = preview(rules, files_of(rules, f"1400 14020 CW R3AZZ 599 KO85 > {call} 599 {sent}"))
    assert alone.entry.score.total == score(result, "R3AZZ")


@pytest.mark.parametrize("preset", ["saratov-2026", "samara-vhf-2026", "sverdlovsk-2024", "ua1dz-2026"])
def test_faultless_logs_get_no_warning(preset):
    rules = load_preset(preset)
    files = simulate(rules, seed=3, logs=15, lines=200, fault_rate=0, untidy=0).files
    assert [remark for file in files for remark in preview(rules, [file]).remarks] == []


def test_json_tells_what_the_upload_would_have(tmp_path):
    (tmp_path / "R4CZZZ.LOG").write_text(ERMAK.replace("SA17", ""), encoding="utf-8")
    assert main(["saratov-2026", str(tmp_path), "--json", str(tmp_path / ".json"), "--language", "en"]) == 0
    [entry] = json.loads((tmp_path / ".json").read_bytes())["entries"]
    # Three contacts, with three partners and no district.
    assert (entry["score"], entry["claimed_score"]) == (0, 9)
    assert entry["operators"] == [{"surname": "Примеров", "sport_rank": "kms"}]
    [remark] = entry["remarks"]
    assert (remark["level"], remark["line"], "RA4CZZ" in remark["text"]) == ("warning", 12, True)


def test_a_replaced_file_is_told_of_the_later_one_of_its_band():
    texts = {"old": EDI, "new": EDI, "other band": EDI.replace("145 MHz", "435 MHz")}
    files = [LogFile(name, text.encode(), received) for received, (name, text) in enumerate(texts.items())]
    [replaced] = judge(load_preset("samara-vhf-2026"), files).replaced
    assert (replaced.name, replaced.reasons[0].values["file"]) == ("old", "new")
