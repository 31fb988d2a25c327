"""Exchanges beyond a report and a serial, through the readers, the cross-check, the typed table and the simulator."""

import pytest

from judging.engine import judge
from judging.findings import Refused
from judging.log import LogFile
from judging.reading import read_log
from judging.reading.redaction import without_personal_data
from judging.rules.description import air
from judging.rules.description.wording import Wording
from judging.rules.values import degrees_of
from judging.simulation import simulate
from judging.typed.files import Heading, write_typed
from judging.typed.sheet import columns_of, filled_in
from tests.judging.shorthand import rules_with, run, verdicts

REPORT, SERIAL = '{ kind = "report" }', '{ kind = "serial" }'
FIELDS = {
    "zone": f'{{ kind = "number", name = "zone", length = 1 }}, {SERIAL}',
    "age": f'{{ kind = "number", name = "age", length = 2 }}, {SERIAL}',
    "degrees": f'{SERIAL}, {{ kind = "number", name = "lat", length = 1 }}, {{ kind = "number", name = "lon" }}',
    "coordinates": f'{SERIAL}, {{ kind = "coordinates" }}',
    "tail": f'{REPORT}, {{ kind = "number" }}, {{ kind = "call", optional = true }}, '
    '{ kind = "number", name = "years", optional = true }',
    "subject": f'{REPORT}, {{ kind = "letters", length = 2 }}, {{ kind = "serial", instead = true, sent_by = ["DX"] }}',
    "society": f'{REPORT}, {{ kind = "word" }}, {{ kind = "number", instead = true }}',
}


def rules_of(name):
    return rules_with(f"exchange.fields = [{FIELDS[name]}]")


def read(rules, *lines):
    return read_log(LogFile("R4CAA.log", "\n".join(["CALLSIGN: R4CAA", *lines]).encode()), rules)


@pytest.mark.parametrize(
    ("name", "written", "values"),
    [
        *(("zone", text, "3,1") for text in ("3001", "3 001", "3 1", "599 3001", "5993001", "03 001")),
        ("zone", "31234", "3,1234"),
        ("zone", "5901", "5,901"),
        *(("age", text, "15,1") for text in ("15001", "15 001", "599 15001")),
        *(("age", text, "4,1") for text in ("59 04 1", "599 4 1", "5NN 04 1")),
        ("age", "55012", "55,12"),
        ("age", "09001", "9,1"),
        ("degrees", "001 512", "1,5,12"),
        ("degrees", "001 57", "1,5,7"),
        *(("coordinates", f"001 {text}", "1,57N85O") for text in ("57N85O", "57N 85O", "57 n 085 e", "57N/85O")),
        ("coordinates", "599 7 05S120W", "7,5S120W"),
        ("tail", "599 65", "599,65,,"),
        *(("tail", f"599 65{text}", "599,65,UA1ZZ,70") for text in (" UA1ZZ 70", "/UA1ZZ/70", " UA1ZZ70")),
        ("tail", "599 65 UA1ZZ/9 70", "599,65,UA1ZZ/9,70"),
        ("subject", "599 MA", "599,MA,"),
        ("subject", "599MA", "599,MA,"),
        ("subject", "599 007", "599,,7"),
        ("society", "599 R1", "599,R1,"),
        ("society", "599 08", "599,,8"),
    ],
)
def test_an_exchange_is_read_in_any_spelling(name, written, values):
    log = read(rules_of(name), *[f"QSO: 3520 CW 2026-03-01 1000 R4CAA {written} R3DBB {written}"] * 2)
    expected = tuple(values.split(","))
    assert [(x.call, x.sent, x.received) for x in log.lines] == [("R3DBB", expected, expected)] * 2
    assert log.findings == []


def test_a_transmitter_after_padded_numbers_is_no_serial():
    [line] = read(rules_of("age"), "QSO: 3520 CW 2026-03-01 1000 R4CAA 15 001 R3DBB 59 004 1").lines
    assert line.received == ("59", "4")


@pytest.mark.parametrize(
    ("name", "fields", "values"),
    [
        ("age", "<SRX:5>15001", ("15", "1")),
        ("age", "<SRX:1>1<SRX_STRING:2>15", ("15", "1")),
        ("age", "<SRX_STRING:5>15001", ("15", "1")),
        ("subject", "<SRX:1>7", ("599", "", "7")),
        ("subject", "<SRX:1>7<SRX_STRING:2>MA", ("599", "MA", "")),
        ("coordinates", "<SRX:1>7<SRX_STRING:7>57N 85O", ("7", "57N85O")),
    ],
)
def test_named_columns_hold_them_too(name, fields, values):
    record = f"<CALL:5>R3DBB<QSO_DATE:8>20260301<TIME_ON:4>1000<BAND:3>80m<MODE:2>CW<RST_RCVD:3>599{fields}<EOR>"
    assert read_log(LogFile("R4CAA.adi", f"<EOH>{record}".encode()), rules_of(name)).lines[0].received == values


def test_coordinates_are_signed_degrees():
    assert [degrees_of(value) for value in ("57N85O", "5S120W", "57N")] == [(57, 85), (-5, -120), None]


@pytest.mark.parametrize(
    ("name", "sent", "copied", "verdict"),
    [
        ("subject", "599 MA", "599 MA", "ok"),
        ("subject", "599 MA", "599 5", "busted_exchange"),
        ("subject", "599 5", "599 MA", "busted_exchange"),
        ("subject", "599", "599 MA", "ok"),
        ("tail", "599 65 UA1ZZ 70", "599 65", "busted_exchange"),
        ("tail", "599 65", "599 65 UA1ZZ 70", "busted_exchange"),
    ],
)
def test_what_a_station_did_not_send_is_a_miscopy(name, sent, copied, verdict):
    script = f"1000 3520 CW R4CAA {sent} > DL1ZZZ 599 12\n1000 3520 CW DL1ZZZ 599 12 > R4CAA {copied}"
    assert verdicts(run(rules_of(name), script))["DL1ZZZ"] == verdict


def test_raem_is_a_call():
    assert verdicts(run(rules_of("coordinates"), "1000 3520 CW RAEM 1 55N37O = R3DBB 1 57N85O")) == {
        "RAEM": "ok",
        "R3DBB": "ok",
    }


@pytest.mark.parametrize(
    ("modes", "read_as"),
    [
        ('allowed = ["RTTY", "PSK"]', "RTTY PSK PSK PSK PSK FM"),
        ('allowed = ["RTTY", "DIGI"]', "RTTY DIGI DIGI DIGI DIGI FM"),
        ('allowed = ["SSB", "DIGI"], count_as = { RTTY = "DIGI", FM = "SSB" }', "DIGI DIGI DIGI DIGI DIGI SSB"),
    ],
)
def test_modes_are_read_as_the_contest_counts_them(modes, read_as):
    lines = (f"QSO: 3580 {code} 2026-03-01 1000 R4CAA 1 R3DBB 1" for code in ("RY", "PM", "PS", "BPSK63", "DG", "FM"))
    assert [line.mode for line in read(rules_with(f"modes = {{ {modes} }}"), *lines).lines] == read_as.split()


def test_the_locator_of_the_header_is_asked_for_and_stays_in_a_published_log():
    rules = rules_with(f"exchange = {{ fields = [{SERIAL}], locator_from_header = true }}")
    line = "QSO: 3520 CW 2026-03-01 1000 R4CAA 1 R3DBB 1"
    assert [finding.code for finding in read(rules, "LOCATION: SA", line).findings] == ["no_header_locator"]
    assert read(rules, "LOCATION: LO31AM", line).locator == "LO31AM"
    row = {"time": "1000", "band": "80", "mode": "CW", "call": "R3DBB", "sent_serial": "1", "received_serial": "1"}
    [typed] = write_typed(rules, Heading("R4CAA", own={"locator": "LO31AM"}), [row], "en").files
    assert read_log(without_personal_data(typed, rules), rules).locator == "LO31AM"


def test_values_of_which_one_is_sent_share_a_column_of_the_typed_table():
    rules = rules_of("subject")
    rows = [
        {"time": "1000", "band": "80", "mode": "CW", "call": "R3DBB", "sent_letters": "sa", "received_letters": "MO"},
        {"time": "1001", "call": "DL1ZZZ", "received_letters": "007"},
    ]
    typed = write_typed(rules, Heading("R4CAA"), list(filled_in(rules, columns_of(rules, False), rows)), "en")
    assert typed.notes == []
    assert [(line.sent, line.received) for line in read_log(typed.files[0], rules).lines] == [
        (("599", "SA", ""), ("599", "MO", "")),
        (("599", "SA", ""), ("599", "", "7")),
    ]


@pytest.mark.parametrize("name", FIELDS)
def test_simulated_stations_send_them(name):
    rules = rules_of(name)
    contest = simulate(rules, logs=12, lines=150, seed=1, fault_rate=0, untidy=1)
    lines = [line for entry in judge(rules, contest.files).entries for line in entry.lines]
    assert {line.verdict for line in lines} <= {"ok", "no_log"}
    assert all(any(line.sent[at] for line in lines) for at in range(len(rules.exchange.fields)))


def test_they_are_told_in_plain_words():
    def told(name, language):
        rules = rules_of(name)
        return [statement.text for statement in air.exchange(rules, Wording(rules, language))]

    assert told("age", "ru")[1] == "Число age (2 цифры) и номер связи можно записать слитно."
    assert told("tail", "en") == ["Stations send: RS(T), number.", "A station may add: call, number years."]
    assert told("subject", "en")[0] == "Stations send: RS(T), letter code or serial."


@pytest.mark.parametrize(
    ("tables", "code"),
    [
        ('exchange.fields = [{ kind = "serial", instead = true }]', "rules_instead"),
        ('exchange.fields = [{ kind = "serial" }, { kind = "number", instead = true }]', "rules_instead"),
        ('exchange.fields = [{ kind = "call", optional = true }, { kind = "serial" }]', "rules_optional_last"),
        ('exchange = { fields = [{ kind = "square" }], locator_from_header = true }', "rules_locator_sent"),
        ('modes = { allowed = ["SSB", "FM"], count_as = { FM = "SSB" } }', "rules_mode_of_its_own"),
    ],
)
def test_rules_that_could_not_be_read_by_are_refused(tables, code):
    with pytest.raises(Refused) as refusal:
        rules_with(tables)
    assert [finding.code for finding in refusal.value.findings] == [code]
