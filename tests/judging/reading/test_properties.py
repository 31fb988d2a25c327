"""What holds for any file."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from judging.advice.preview import preview
from judging.engine import judge
from judging.findings import Refused
from judging.log import LogFile
from judging.reading import read_log
from judging.reading.redaction import without_personal_data
from judging.reports.packing import pack
from judging.reports.ubn import ubn_reports
from judging.rules import load_preset, preset_names
from judging.simulation import simulate
from judging.simulation.dialects import Dialect, spell_log
from tests.judging.reading.samples import ADIF, EDI, ERMAK, contacts, read

SAMPLES = [ERMAK, EDI, ADIF, ERMAK.replace("CALLSIGN: R4CZZZ", "CALLSIGN: R4A-901")]
NOISE = st.text(alphabet=" \n\t;,.:/-<>[]=?0159RANQSOЖ²٣ßİ\0", max_size=8) | st.text(max_size=4)


@st.composite
def spoilt_files(draw):
    text = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(1, 8))):
        at = len(text) - draw(st.integers(0, len(text)))
        text = text[:at] + draw(NOISE) + text[at + draw(st.integers(0, 9)) :]
    return text.encode(draw(st.sampled_from(["utf-8", "cp1251", "utf-16"])), "replace") + draw(st.binary(max_size=3))


@settings(max_examples=600)
@given(spoilt_files() | st.binary(), st.sampled_from(preset_names()))
def test_no_bytes_crash_a_reader_or_what_follows_it(data, preset):
    rules, file = load_preset(preset), LogFile("R4CZZZ.log", data)
    preview(rules, [file])
    with suppress(Refused):
        log = read(data, preset, file.name)
        fields = len(rules.exchange.fields)
        assert all(len(line.sent) == len(line.received) == fields * bool(line.call) for line in log.lines)
        lost = [line.number for line in log.lines if line.verdict == "unreadable"]
        assert lost == [finding.line for finding in log.findings if finding.level == "error"]
        assert all(pack(ubn) for ubn in ubn_reports(judge(rules, [file])))


@pytest.mark.parametrize(
    "start", ["QSO: 3520 CW 2026-05-22 1702 R4CZZZ 599 ", "OPERATORS: ", "CATEGORY: ", "260516;1403;", ""]
)
@pytest.mark.parametrize("piece", [" ", "1", "A", "A1", "A ", ";", "<A:1", "@", "+1 ", "я"])
def test_the_longest_line_of_one_piece_is_read_like_any_other(start, piece):
    """A pattern that backtracks would hang here."""
    for text, preset, count in ((ERMAK, "saratov-2026", 3), (EDI, "samara-vhf-2026", 2), (ADIF, "saratov-2026", 2)):
        log = read(text + start + piece * (9900 // len(piece)), preset)
        assert contacts(log)[:count] == contacts(read(text, preset))


DIALECTS = st.builds(
    Dialect,
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1251", "koi8-r", "cp866"]),
    line_end=st.sampled_from(["\r\n", "\n", "\r"]),
    old_header=st.booleans(),
    frequency=st.sampled_from(["khz", "mhz"]),
    stamp=st.sampled_from(["%Y-%m-%d %H%M", "%d.%m.%Y %H:%M", "%Y/%m/%d %H.%M"]),
    phone=st.sampled_from(["PH", "SSB", "LSB"]),
    serial_digits=st.sampled_from([1, 3, 4]),
    lower_case=st.booleans(),
    look_alikes=st.booleans(),
) | st.builds(Dialect, fused=st.just(True), look_alikes=st.booleans())


@settings(max_examples=120)
@given(st.sampled_from(preset_names()), st.integers(0, 1000), DIALECTS, st.sampled_from(["ermak", "edi", "adif"]))
def test_a_log_in_any_dialect_reads_back_the_same(preset, seed, dialect, file_format):
    rules = load_preset(preset)
    entrant = simulate(rules, seed=seed, logs=3, lines=30, fault_rate=0, untidy=0).entrants[0]
    log = read_log(entrant.files[0], rules)
    written, log.format = sorted(row[2:] for row in contacts(log)), file_format
    again = [read_log(file, rules) for file, _ in spell_log(rules, log, dialect)]
    assert sorted(row[2:] for part in again for row in contacts(part)) == written != []
    assert again[0].call == log.call
    if file_format == "ermak":
        assert [line.khz for line in again[0].lines] == [line.khz for line in log.lines]
        assert again[0].operators[0].full_name == log.operators[0].full_name != ""


@pytest.mark.parametrize(
    ("text", "preset"), [(ERMAK, "saratov-2026"), (EDI, "samara-vhf-2026"), (ADIF, "saratov-2026")]
)
def test_a_log_without_personal_data_keeps_its_contacts_on_their_lines(text, preset):
    rules, file = load_preset(preset), LogFile("Примеров.txt", text.encode("cp1251"))
    bare = without_personal_data(file, rules)
    before, after = read_log(file, rules), read_log(bare, rules)
    assert (after.call, after.category, after.location) == (before.call, before.category, before.location)
    assert contacts(after) == contacts(before)
    assert [line.number for line in after.lines] == [line.number for line in before.lines]
    for private in ("Пример", "Пётр", "1980", "Учебная", "example.org", "900"):
        assert private not in bare.name + bare.data.decode()
