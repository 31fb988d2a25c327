from datetime import timedelta

import pytest
from msgspec import structs

from judging.advice.preview import preview
from judging.findings import Refused
from judging.log import LogFile
from judging.mending.clock import shifted
from judging.mending.offers import mend, offer_for
from judging.reading import read_log
from judging.rules import load_preset
from judging.simulation import simulate

SARATOV, SAMARA = load_preset("saratov-2026"), load_preset("samara-vhf-2026")
RUSSIAN = ("saratov-2026", "samara-vhf-2026", "volgograd-2025", "sverdlovsk-2024", "ua1dz-2026")


def log(*times, call="R4CAA", day="2026-05-22", district="SA01", header=""):
    lines = [
        f"QSO: 3520 CW {day} {t} {call} 599 00{n} {district} R3AA{'ABCDEF'[n]} 599 001" for n, t in enumerate(times)
    ]
    return LogFile(f"{call}.LOG", "\n".join([f"CALLSIGN: {call}", "NAME: Пётр", header, *lines]).encode("cp1251"))


def offered(file, rules=SARATOV):
    return offer_for(rules, preview(rules, [file]))


def mended(file, rules=SARATOV, answer=None):
    seen = preview(rules, [file])
    offer = offer_for(rules, seen)
    [file] = mend(rules, seen, offer, offer.answer if answer is None else answer).files
    return file


def contacts(file, rules):
    return [(x.time, x.band, x.mode, x.call, x.sent, x.received) for x in read_log(file, rules).lines if x.call]


@pytest.mark.parametrize(
    ("file", "zone"),
    [
        (log("2101", "2130"), "4"),
        (log("2101", "2130", call="R3DAA", district=""), "3"),
        (log("2001", "2130", "2255"), "3"),  # a Saratov station that keeps Moscow time
        (log("1901", "2030", "2120", "2155", call="R2FAA", district=""), "2"),
        (log("0001", "0250", call="R9OAA", day="2026-05-23", district=""), "7"),
        (log("1201", "1455", call="K1AAA", district=""), "-5"),
    ],
)
def test_the_zone_is_told_from_the_hours_and_the_region(file, zone):
    assert offered(file)[::2] == ("clock", zone)
    assert {line.verdict for line in preview(SARATOV, [mended(file)]).entry.lines} == {"ok"}


@pytest.mark.parametrize(
    "file", [log("1950", "1958", "2001"), log("2003"), log("1801", "1900", "1930", "2030", "2035", "2040"), log()]
)
def test_contacts_after_the_end_are_no_reason_to_shift_a_log(file):
    assert offered(file) is None


def test_a_shift_changes_only_dates_and_times_even_of_a_line_that_cannot_be_read():
    file = LogFile("R4CAA.LOG", log("2101").data + b"\nQSO:  35x0 CW 22.05.2026  21:05 R4CAA ?? tnx")
    assert mended(file).data.decode().splitlines() == [
        *log("1701").data.decode("cp1251").splitlines(),
        "QSO:  35x0 CW 2026-05-22  1705 R4CAA ?? tnx",
    ]


@pytest.mark.parametrize("day", ["2025-05-22", "2026-05-21", "2026-05-23", "2026-06-22"])
def test_a_wrong_date_is_corrected_before_the_clock(day):
    assert contacts(mended(log("1701", "1830", day=day)), SARATOV) == contacts(log("1701", "1830"), SARATOV)
    assert offered(log("2101", "2330", day=day)).kind == "date"
    assert contacts(mended(mended(log("2101", "2330", day=day))), SARATOV) == contacts(log("1701", "1930"), SARATOV)


@pytest.mark.parametrize("preset", RUSSIAN)
def test_every_dialect_comes_back_from_another_year_and_hour(preset):
    rules = load_preset(preset)
    for file in simulate(rules, seed=3, logs=10, lines=200).files:
        read, minutes = read_log(file, rules), timedelta(days=-365, hours=4) // timedelta(minutes=1)
        away = shifted(rules, file, read, minutes)
        assert contacts(away, rules) == [(time + minutes, *rest) for time, *rest in contacts(file, rules)]
        assert offered(away, rules).kind == "date"


def test_the_district_goes_into_the_lines_that_lack_it():
    file = log("1701", "1702", district="", header="LOCATION: SA-03")
    assert offered(file).answer == "SA03"
    assert contacts(mended(file), SARATOV) == contacts(log("1701", "1702", district="SA03"), SARATOV)
    with pytest.raises(Refused):
        mended(file, answer="VG01\nQSO:")
    assert offered(log("1701", call="R3DAA", district="")) is None


def adif(call, **fields):
    record = {"STATION_CALLSIGN": call, "RST_SENT": "59", "STX": "1", "RST_RCVD": "59", "SRX": "7", **fields}
    text = "".join(f"<{name}:{len(value)}>{value} " for name, value in record.items())
    return LogFile("export.adi", f"<EOH>\n{text}<EOR>\n".encode())


@pytest.mark.parametrize(
    ("rules", "fields", "name"),
    [
        (SARATOV, {"FREQ": "3.65", "MODE": "SSB", "SRX_STRING": "SA02"}, "R3DAA.CBR"),
        (SAMARA, {"BAND": "2m", "MODE": "FM", "MY_GRIDSQUARE": "LO43RA", "GRIDSQUARE": "LO53CE"}, "R3DAA.EDI"),
    ],
)
def test_adif_becomes_the_format_that_the_rules_ask_for(rules, fields, name):
    start = rules.period.start
    file = adif("R3DAA", CALL="R4CBB", QSO_DATE=f"{start:%Y%m%d}", TIME_ON=f"{start:%H}0500", **fields)
    result = mended(file, rules)
    assert (result.name, contacts(result, rules)) == (name, contacts(file, rules))
    assert preview(rules, [result]).refusals() == []
    later = shifted(rules, file, read_log(file, rules), 24 * 60 + 60)
    assert contacts(later, rules)[0][0] == contacts(file, rules)[0][0] + 25 * 60


def test_any_mend_gives_the_required_name_too():
    assert mended(structs.replace(log("2101"), name="мой отчёт.txt")).name == "R4CAA.CBR"


def test_a_log_that_cannot_be_edited_in_place_is_written_anew():
    file = log("1701", "1702", "1703", district="", header="LOCATION: SA-03")
    fused = LogFile(file.name, file.data.replace(b"001  R3AAB", b"001R3AAB"))
    assert fused != file
    assert contacts(mended(fused), SARATOV) == contacts(log("1701", "1702", "1703", district="SA03"), SARATOV)


@pytest.mark.parametrize("written", ["СА01", "са-01", "CA01"])
def test_a_district_in_russian_letters_is_read_as_ever_and_mended_at_one_press(written):
    file = log("1701", "1702", district=written, header="SOAPBOX: СА01")
    file = LogFile(file.name, file.data.replace(b"R3AAA 599 001", "R4CBB 599 001 СА05".encode("cp1251")))
    assert offered(file).values == {"read": "CA01", "likely": "SA01", "lines": 2}
    assert [(x[4][2], x[5][2]) for x in contacts(file, SARATOV)] == [("CA01", "CA05"), ("CA01", "")]
    assert [(x[4][2], x[5][2]) for x in contacts(mended(file), SARATOV)] == [("SA01", "SA05"), ("SA01", "")]
    assert (offered(mended(file)), "SOAPBOX: СА01" in mended(file).data.decode()) == (None, True)
