"""Every way to write a contact."""

from datetime import UTC, datetime

import pytest

from judging.sport.clock import to_minutes
from tests.judging.reading.samples import contacts, ermak, told

AT_1702 = to_minutes(datetime(2026, 5, 22, 17, 2, tzinfo=UTC))
STATIONS = "R4CZZZ 599 001 SA03 R3AZZZ 599 004"


def contact(stations, preset="saratov-2026", mode="CW"):
    """Read twice, as the second line takes the quick way for lines that are laid out like an earlier one."""
    log = ermak(*[f"QSO: 3520 {mode} 2026-05-22 1702 {stations}"] * 2, preset=preset)
    first, second = contacts(log)
    assert first == second
    assert [code for line, code in told(log) if line == 3] == [code for line, code in told(log) if line == 4]
    line = log.lines[0]
    return " ".join(v or "_" for v in (*line.sent, line.call, *line.received)), [c for n, c in told(log) if n == 3]


@pytest.mark.parametrize(
    ("written", "khz", "band"),
    [
        ("3520", 3520, "80m"),
        ("3520.5", 3520.5, "80m"),
        ("3.52", 3520, "80m"),
        ("3,520", 3520, "80m"),
        ("3520 kHz", 3520, "80m"),
        ("3500", 0, "80m"),
        ("7.0", 0, "40m"),
        ("80m", 0, "80m"),
        ("160", 0, "160m"),
        ("144", 0, "2m"),
        ("145.500", 145_500, "2m"),
        ("1.2G", 0, "23cm"),
        ("3250", 3250, "?"),
    ],
)
def test_frequencies(written, khz, band):
    [line] = ermak(f"QSO: {written} CW 2026-05-22 1702 {STATIONS}").lines
    assert (line.khz, line.band) == (khz, band)


@pytest.mark.parametrize("written", ["PH", "SSB", "LSB", "usb", "РН"])
def test_speech_is_ssb_unless_the_contest_is_fm(written):
    assert ermak(f"QSO: 3620 {written} 2026-05-22 1702 {STATIONS}").lines[0].mode == "SSB"
    log = ermak("QSO: 144 PH 2026-05-16 1402 R4CZZZ 59 001 LO43RA R4HZZZ 59 002 LO53CE", preset="samara-vhf-2026")
    assert contacts(log)[0][3:] == ("FM", log.lines[0].time, "R4HZZZ", ("59", "1", "LO43RA"), ("59", "2", "LO53CE"))


@pytest.mark.parametrize("date", ["2026-05-22", "22.05.2026", "2026/05/22", "22.05.26", "20260522", "05/22/2026"])
@pytest.mark.parametrize("time", ["1702", "17:02", "17.02", "17:02:45"])
def test_dates_and_times(date, time):
    assert ermak(f"QSO: 3520 CW {date} {time} {STATIONS}").lines[0].time == AT_1702


@pytest.mark.parametrize(
    "received", ["59 007 SA17", "59 007SA17", "59 7 SA-17", "59 0007/SA17", "59007 sa17", "59 007 SA 17"]
)
def test_saratov_exchanges_whose_halves_differ_in_length(received):
    assert contact(f"R4CZZZ 59 004 RA4CZZ {received}", mode="PH") == ("59 4 _ RA4CZZ 59 7 SA17", [])
    assert contact(f"R4CZZZ {received} R3AZZZ 59 004", mode="PH") == ("59 7 SA17 R3AZZZ 59 4 _", [])


@pytest.mark.parametrize("written", ["MO 0001", "MO001", "599 MO001", "599 MO 001", "001 MO", "5NN MO-001", "599 1 MO"])
def test_sverdlovsk_exchanges(written):
    assert contact(f"R4CZZZ {written} R9CZZZ {written}", "sverdlovsk-2024") == ("MO 1 R9CZZZ MO 1", [])


@pytest.mark.parametrize(
    ("stations", "understood", "codes"),
    [
        ("R4CZZZ 5NN 001 R3AZZZ 5nn 010/", "599 1 _ R3AZZZ 599 10 _", []),
        ("R4CZZZ 599001 R3AZZZ 599021", "599 1 _ R3AZZZ 599 21 _", []),
        ("R4CZZZ 001 R3AZZZ 59", "_ 1 _ R3AZZZ _ 59 _", []),
        ("R4CZZZ 599 001 R3AZZZ 021", "599 1 _ R3AZZZ _ 21 _", []),
        ("R4CZZZ 599 001 R3AZZZ 599 004 0", "599 1 _ R3AZZZ 599 4 _", []),
        ("R4CZZZ, 599 001. R3AZZZ; 599 - 004,", "599 1 _ R3AZZZ 599 4 _", []),
        ("R4CZZZ 599 001 R3AZZZ_P 599 004", "599 1 _ R3AZZZ/P 599 4 _", []),
        ("R4CZZZ 599 001 RØАZZ 599 004", "599 1 _ R0AZZ 599 4 _", ["look_alikes"]),
        ("R4CZZZ 599 001 R3AZZZ 599 004 TNX", "599 1 _ R3AZZZ 599 4 _", ["stray_words"]),
        ("R4CZZZ 599 012R3AZZZ 599 004", "599 12 _ R3AZZZ 599 4 _", ["run_together"]),
        ("R4CZZZ 599 001 SA03RA4CZZ 599 004", "599 1 SA03 RA4CZZ 599 4 _", ["run_together"]),
        ("R4CZZZ 599 001 R3AZZZ599 004", "599 1 _ R3AZZZ 599 4 _", ["run_together"]),
        ("R4CZZZ R3AZZZ 599 004", "_ _ _ R3AZZZ 599 4 _", ["sent_incomplete"]),
        ("R4CZZZ 599 R3AZZZ 599 004", "599 _ _ R3AZZZ 599 4 _", ["sent_incomplete"]),
        ("R4CZZZ 599 0O1 R3AZZZ 599 004", "599 _ _ R3AZZZ 599 4 _", ["sent_malformed"]),
        ("R4CZZZ 599 001 R3AZZZ 599", "599 1 _ R3AZZZ 599 _ _", ["received_incomplete"]),
        ("R4CZZZ 599 001 R3AZZZ", "599 1 _ R3AZZZ _ _ _", ["received_incomplete"]),
        ("R4CZZZ 599 001 R3AZZZ 99 004", "599 1 _ R3AZZZ 99 4 _", ["received_malformed"]),
        ("R4CZZZ 599 001 RA4CZZ 599 004 S17", "599 1 _ RA4CZZ 599 4 S17", ["received_malformed"]),
        ("R4CZZZ 599 001 SA03 R3 599 004", "599 1 SA03 R3 599 4 _", ["odd_call"]),
        ("R4CZZZ 599 001 RAZZZ 599 004", "599 1 _ RAZZZ 599 4 _", ["odd_call"]),
        ("R4CZZ 599 001 R3AZZZ 599 004", "599 1 _ R3AZZZ 599 4 _", ["own_call_differs"]),
        ("599 001 R3AZZZ 599 004", "599 1 _ R3AZZZ 599 4 _", ["own_call_differs"]),
    ],
)
def test_damage_is_mended_and_told(stations, understood, codes):
    assert contact(stations) == (understood, codes)


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("3520 CW 2026-05-22", "line_too_short"),
        (f"35x0 CW 2026-05-22 1702 {STATIONS}", "bad_frequency"),
        (f"3520 2026-05-22 1702 {STATIONS}", "bad_mode"),
        (f"3520 CW 2026-02-30 1702 {STATIONS}", "bad_date"),
        (f"3520 CW 01/02/2026 1702 {STATIONS}", "bad_date"),
        (f"3520 CW 2026-05-22 1762 {STATIONS}", "bad_time"),
        ("3520 CW 2026-05-22 1702 R4CZZZ 599 001 SA03 599 004", "no_partner_call"),
        ("3520 CW 2026-05-22 1702 R4CZZZ 599 001 R3AZZZ R3AYYY 599 004", "two_readings"),
        (f"3520 CW 2026-05-22 1702 {STATIONS} {'и так далее ' * 5}", "too_many_words"),
    ],
)
def test_one_bad_line_costs_only_itself(text, code):
    log = ermak(f"QSO: {text}", f"QSO: 3520 CW 2026-05-22 1702 {STATIONS}")
    assert [(line.verdict, line.call) for line in log.lines] == [("unreadable", ""), ("ok", "R3AZZZ")]
    assert [(finding.line, finding.code, finding.level) for finding in log.findings] == [(3, code, "error")]


def test_one_number_where_two_are_sent_has_two_readings():
    assert contact("R4CZZZ 064 LZ1ZZ 072 066", "plovdiv-2017") == ("_", ["sent_two_readings"])
    assert contact("R4CZZZ 064 070 LZ1ZZ 072", "plovdiv-2017") == ("64 70 LZ1ZZ 72 _", ["received_incomplete"])


@pytest.mark.parametrize(
    ("tag", "verdict"),
    [
        ("qso:", "ok"),
        (" QSO :", "ok"),
        ("QSО:", "ok"),
        ("QSO", "ok"),
        ("", "ok"),
        ("X-QSO:", "excluded"),
        ("XQSO:", "excluded"),
    ],
)
def test_tags(tag, verdict):
    [line] = ermak(f"{tag} 3520 CW 2026-05-22 1702 {STATIONS}").lines
    assert (line.verdict, line.time, line.call) == (verdict, AT_1702, "R3AZZZ")


@pytest.mark.parametrize("separator", [";", ",", '","'])
def test_a_line_saved_by_a_spreadsheet(separator):
    text = f"QSO: 3520 CW 2026-05-22 1702 {STATIONS}"
    assert contacts(ermak(text.replace(" ", separator))) == contacts(ermak(text))


def test_a_line_that_does_not_complete_the_contact_is_not_lost_in_silence():
    log = ermak("QSO: 3520 CW 2026-05-22 1702 R4CZZZ 599 001 SA03 R3AZZZ", "номер не принят")
    assert told(log) == [(3, "received_incomplete"), (4, "line_skipped")]


def test_a_phone_or_an_e_mail_on_a_line_is_not_kept_for_others_to_see():
    log = ermak(f"QSO: 3520 CW 2026-05-22 1702 {STATIONS} me@example.org", "QSO: звоните +7 900 000-00-00")
    assert [line.text[-6:] for line in log.lines] == [" 004 …", "ните …"]


def test_an_observer_hears_two_stations_or_one():
    log = ermak(
        "QSO: 3620 PH 2025-03-14 1605 R4AZZZ 59 004 R3ZZZ 59 002",
        "QSO: 3620 PH 2025-03-14 1607 R4AZZZ 59 005 R6ZZZ",
        "QSO: 3620 PH 2025-03-14 1609 R4A-901 R4AZZZ R7ZZZ 59 009",
        preset="volgograd-2025",
        call="R4A-901",
    )
    assert [(x.call, x.received, x.second_call, x.second_received) for x in log.lines] == [
        ("R4AZZZ", ("59", "4"), "R3ZZZ", ("59", "2")),
        ("R4AZZZ", ("59", "5"), "R6ZZZ", ("", "")),
        ("R4AZZZ", ("", ""), "R7ZZZ", ("59", "9")),
    ]
    assert (log.call, log.category.operators, told(log)) == ("R4A-901", "observer", [])
