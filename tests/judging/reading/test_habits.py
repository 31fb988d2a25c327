"""Logs that are written wrongly in one way throughout: they are read as meant, and the sender is told."""

import textwrap

import pytest
from msgspec import structs

from judging.log import LogFile
from judging.reading import read_log
from judging.reading.redaction import without_personal_data
from judging.rules import load_preset
from tests.judging.reading.samples import EDI, ERMAK, contacts, ermak, read, told

PARTNERS = [("R3AZ", "014", ""), ("R4CZA", "003", "SA05"), ("UA9CZ", "121", ""), ("R3AZ", "022", ""), ("R6LZ", "9", "")]
USUAL = "3520 CW 2026-05-22 170{n} R4CZZZ 599 00{n} SA03 {call} 599 {serial} {district}"
ADIF = "<CALL>{call}<QSO_DATE>20260522<TIME_ON>170{n}<FREQ>3.520<MODE>CW<RST_SENT>599<STX>{n}<STX_STRING>SA03"
ADIF += "<RST_RCVD>599<SRX>{serial}<SRX_STRING>{district}<EOR>"


def lines(layout):
    return [layout.format(n=n, call=c, serial=s, district=d) for n, (c, s, d) in enumerate(PARTNERS, 1)]


def log_like(layout):
    return ermak(*lines(f"QSO: {layout}"))


def adif_like(layout):
    return read("\n".join(["<EOH>", *lines(f"<STATION_CALLSIGN>R4CZZZ{layout}")]))


def codes(log):
    return {code for _, code in told(log)}


@pytest.mark.parametrize(
    ("usual", "written", "code"),
    [
        ("599 00{n} SA03 {call} 599 {serial}", "00{n} 599 SA03 {call} {serial} 599", "report_after_serial"),
        ("599 {serial} {district}", "{serial} {district} 599", "report_after_serial"),
        ("599 00{n} SA03 {call}", "{call} 599 00{n} SA03", "call_out_of_place"),
        ("{call} 599 {serial} {district}", "599 {serial} {district} {call}", "call_out_of_place"),
        (USUAL.partition("{n} ")[2], "{call} 599 {serial} {district} R4CZZZ 599 00{n} SA03", "partner_first"),
        (USUAL.partition("ZZZ ")[2], "599 {serial} {district} {call} 599 00{n} SA03", "sides_swapped"),
        ("599 00{n} ", "00{n}599 ", "report_after_serial"),
        ("3520 CW", "CW 3520", "columns_reordered"),
        ("3520 CW 2026-05-22 170{n}", "170{n} 22.05.2026 3520 CW", "columns_reordered"),
        *(("CW", mode, "mode_respelt") for mode in ("CW-R", "cwu", "CW_L", "A1A", "тлг")),
        ("3520 CW 2026-05-22 170{n} ", "3520CW 2026-05-22T170{n} ", None),
        ("3520", "3.520.00", None),
        ("3520", "3520000", None),
    ],
)
def test_an_ermak_habit(usual, written, code):
    log = log_like(USUAL.replace(usual, written))
    assert contacts(log) == contacts(log_like(USUAL))
    assert told(log) == [(3, code)] * bool(code)


@pytest.mark.parametrize(
    ("usual", "written", "code"),
    [
        ("<STX_STRING>SA03", "<STX_STRING>No exchange set<STX_STRING>SA03", "field_twice"),
        ("<STX_STRING>SA03", "<STX_STRING>SA03<STX_STRING>No exchange set", "field_twice"),
        ("<MODE>CW", "<MODE>CW<MODE>CW<CALL>{call}", None),
        ("<MODE>CW", "<MODE>CW-R", "mode_respelt"),
        ("<STX_STRING>SA03", "<MY_CNTY>SA-03", "value_from_field"),
        ("<SRX_STRING>{district}", "<COMMENT>{district}<CNTY>MO-12", "value_from_field"),
        ("<SRX>{serial}", "<APP_X_EXCHANGE1>{serial}", "value_from_field"),
        ("<SRX>{serial}<SRX_STRING>", "<SRX>{serial} ", None),
        ("<SRX>{serial}<SRX_STRING>", " {serial} ", None),
        ("<RST_RCVD>599<SRX>{serial}", "<RST_RCVD>{serial}<SRX>599", "report_after_serial"),
        ("<FREQ>3.520", "<FREQ>3520", None),
        ("<FREQ>3.520", "<FREQ>3.520<BAND>40m", "band_contradicted"),
        ("<TIME_ON>", "<TIME_OFF>", None),
    ],
)
def test_an_adif_habit(usual, written, code):
    text = "\n".join(["<EOH>", *lines(ADIF.replace(usual, written))])
    file, rules = LogFile("R4CZZZ.adi", text.encode()), load_preset("saratov-2026")
    log = read(text, name=file.name)
    assert contacts(log) == contacts(log_like(USUAL)) == contacts(read_log(without_personal_data(file, rules), rules))
    assert codes(log) - {"call_from_file_name"} == {code} - {None}


@pytest.mark.parametrize(
    ("sent", "first_received"),
    [("11 12 0 0 0 0 0 0", 41), ("1 2 2 2 2 2 7 8", 1), ("1 2 3 4 1 2 3 4", 1), ("9 4 7 2 8 1 5 3", 41)],
)
def test_faulty_serials_are_not_taken_for_swapped_columns(sent, first_received):
    start = "QSO: 3520 CW 2026-05-22 1702 R4CZZZ"
    log = ermak(*(f"{start} 599 {x} R{n % 9}AZ 599 {n}" for n, x in enumerate(sent.split(), first_received)))
    assert ([line.sent[1] for line in log.lines], told(log)) == (sent.split(), [])


def test_a_comment_that_is_no_exchange_is_not_published():
    file = LogFile("R4CZZZ.adi", f"<EOH><COMMENT>Учебная 1{lines(ADIF)[0]}".encode())
    assert "Учебная" not in without_personal_data(file, load_preset("saratov-2026")).data.decode()


@pytest.mark.parametrize("call", ["R3AZ/P", "RA3AZ/1", "EA8/R3AZ", "9A1ZZ", "4L1ZZ", "R900ZZ", "RP81ZZ", "RAEM"])
@pytest.mark.parametrize(
    ("preset", "sent", "received"),
    [("volgograd-2025", "599 012", "599 004"), ("saratov-2026", "599 012 SA03", "599 004 SA05")],
)
def test_an_exchange_run_into_any_form_of_call(call, preset, sent, received):
    start = "QSO: 3520 CW 2026-05-22 1702 R4CZZZ"
    clean = f"{start} {sent} {call} {received}"
    for left, right in (("", " "), (" ", ""), ("", ""), ("/", " "), (" ", "/")):
        log = ermak(clean, f"{start} {sent}{left}{call}{right}{received}", preset=preset)
        assert (contacts(log)[1], told(log)) == (contacts(log)[0], [(4, "run_together")])


@pytest.mark.parametrize(
    ("stations", "code"),
    [("R3AZ 599 001 599 004", "own_call_differs"), ("R4CZZZ 599 001 R3 AZ 599 004", "call_respelt")],
)
def test_a_line_without_the_own_call_or_with_a_space_in_the_partners(stations, code):
    log = ermak(f"QSO: 3520 CW 2026-05-22 1702 {stations}")
    assert (contacts(log)[0][5:], code in codes(log)) == (("R3AZ", ("599", "1", ""), ("599", "4", "")), True)


@pytest.mark.parametrize("columns", ["LO53CE;;002", ";;002LO53CE", ";002 LO53CE;"])
def test_an_edi_serial_kept_in_another_column(columns):
    moved, usual = (read(text, "samara-vhf-2026") for text in (EDI.replace("002;;LO53CE", columns), EDI))
    assert contacts(moved) == contacts(usual)


@pytest.mark.parametrize(
    ("written", "location"), [("Саратовская обл.", "SA"), ("Татарстан", "TA"), ("RDA SA-03", "SA-03"), ("Примерск", "")]
)
def test_a_location_in_words(written, location):
    assert ermak(f"LOCATION: {written}").location == location


def test_both_calls_first_with_no_sent_square():
    log = ermak("QSO: 3620 PH 2026-04-26 1402 R4CZZZ R1AZZ 59 59 SP03", preset="ua1dz-2026")
    assert contacts(log)[0][5:] == ("R1AZZ", ("59", ""), ("59", "SP03"))
    assert codes(log) == {"call_out_of_place", "sent_incomplete"}


@pytest.mark.parametrize("written", ["3499", "3.499", "10250", "1296"])
def test_a_slip_of_the_dial_is_no_microwave_band(written):
    for log in (log_like(USUAL.replace("3520", written)), adif_like(ADIF.replace("3.520", written))):
        assert (log.lines[0].band, codes(log)) == ("?", {"no_such_band"})


@pytest.mark.parametrize(
    ("written", "band"), [("1.25cm", "1.2cm"), ("3400", "9cm"), ("1296", "23cm"), ("70 см", "70cm")]
)
def test_names_of_high_bands(written, band):
    line = f"QSO: {written} FM 2026-05-16 1403 R4CZZZ 59 001 LO43RA R4HZZ 59 002 LO53CE"
    assert ermak(line, preset="samara-vhf-2026").lines[0].band == band


@pytest.mark.parametrize(
    ("usual", "written", "code"),
    [
        ("59;002;;LO53CE", "59;-01;;LO53CE", "received_incomplete"),
        ("59;002;;LO53CE", "59;002;TNX;LO53CE", "stray_words"),
        (";6;59;001", ";X;59;001", "edi_mode_unknown"),
        ("145 MHz", "14 MHz", "edi_other_band"),
        ("QSORecords;2", "QSORecords;6", "edi_cut_short"),
    ],
)
def test_nothing_in_an_edi_file_is_passed_over_in_silence(usual, written, code):
    assert codes(read(EDI.replace(usual, written), "samara-vhf-2026")) == {code}


def test_a_file_cut_short():
    assert told(read(ERMAK.replace("END-OF-LOG:", ""))) == [(13, "cut_short")]
    assert codes(read("<EOH><STATION_CALLSIGN>R4CZZZ" + "".join(lines(ADIF))[:-5])) == {"cut_short"}
    assert told(read(EDI.replace("QSORecords;2", "QSORecords;6") + "[END;logger]", "samara-vhf-2026")) == []


def test_a_last_digit_is_a_transmitter_only_where_most_lines_have_one():
    marked = log_like(f"{USUAL} 1")
    assert ([line.transmitter for line in marked.lines], told(marked)) == (["1"] * 5, [])
    assert told(ermak(*lines(f"QSO: {USUAL}"), f"QSO: {lines(USUAL)[0]} 1")) == [(8, "stray_words")]


@pytest.mark.parametrize("quoting", ["", "> "])
@pytest.mark.parametrize("width", [20, 32, 45, 56, 60])
def test_wrapped_contacts_are_rejoined(width, quoting):
    wrapped = [quoting + piece for line in lines(f"QSO: {USUAL}") for piece in textwrap.wrap(line, width)]
    log = ermak(*wrapped)
    assert (contacts(log), codes(log)) == (contacts(log_like(USUAL)), {"lines_rejoined"})
    assert [line.number for line in log.lines] == [n for n, piece in enumerate(wrapped, 3) if "QSO:" in piece]


@pytest.mark.parametrize("mark", ["", "="])
def test_lines_cut_inside_a_word_are_rejoined(mark):
    log = ermak(*(f"{line[:51]}{mark}\n{line[51:]}" for line in lines(f"QSO: {USUAL}")))
    assert contacts(log) == contacts(log_like(USUAL))


@pytest.mark.parametrize("signature", ["73", "73! R4CZZZ", "R4CZZZ", "Ivan"])
def test_a_signature_is_not_joined_to_the_last_contact(signature):
    log = ermak(*lines(f"QSO: {USUAL}"), signature)
    assert (contacts(log), told(log)) == (contacts(log_like(USUAL)), [(8, "line_skipped")])


@pytest.mark.parametrize(
    ("text", "people", "remarks"),
    [
        ("1. Пробин О.И. 1964 КМС 2. Опытов А.А. 1970 МС", "Пробин О. И. 1964 kms; Опытов А. А. 1970 ms", ""),
        ("1) Пробин Олег, 1964, 1; 2) Опытов Иван 1970", "Пробин Олег 1964 1; Опытов Иван 1970", ""),
        ("№1 Пробин Олег 1964 R3DZA 2 разряд 1 кат.", "Пробин Олег 1964 2 R3DZA 1", ""),
        ("1. R3DZA 2. R3DZB", "R3DZA; R3DZB", ""),
        ("Пробин М.С., Опытов А.А. М.С.", "Пробин М. С.; Опытов А. А. ms", ""),
        ("Пробин Олег кандидат в мастера спорта", "Пробин Олег kms", ""),
        ("Пробин Олег мастер спорта России международного класса", "Пробин Олег msmk", ""),
        ("Пробин Олег, заслуженный мастер спорта СССР", "Пробин Олег zms", ""),
        ("Пробин Олег 2012 г.р. 1-й юношеский разряд", "Пробин Олег 2012 youth1", ""),
        ("Пробин Олег, 1964, вторая категория, R3DZA", "Пробин Олег 1964 R3DZA 2", ""),
        ("Пробин Олег Ильич - 1964 - 1 - R3DZA", "Пробин Олег Ильич 1964 1 R3DZA", ""),
        ("Пробин Олег 1964 R3DZA, тренер Опытов Иван", "Пробин Олег 1964 R3DZA; Опытов Иван True", ""),
        ("Шульц Эвелина 2010", "Шульц Эвелина 2010", ""),
        ("Олег Ильич Пробин к.м.с.", "Пробин Олег Ильич kms", "surname_last"),
        ("О.И.Пробин", "Пробин О. И.", "surname_last"),
        ("Пробин Олег 1964 1970 R3DZA Саратов", "Пробин Олег 1964 R3DZA", "operator_word_skipped"),
        ("Пробин Олег Ильич 1964\nКМС R3DZA", "Пробин Олег Ильич 1964 kms R3DZA", "operators_rejoined"),
    ],
)
def test_operators_as_people_write_them(text, people, remarks):
    log = ermak(f"OPERATORS: {text}", f"QSO: {lines(USUAL)[0]}")
    found = "; ".join(" ".join(map(str, filter(None, structs.astuple(person)))) for person in log.operators)
    assert (found, codes(log)) == (people, set(remarks.split()))


@pytest.mark.parametrize(("name", "surname"), [("Oleg Probin", "Probin"), ("Probin Oleg", "Probin"), ("Bo Ek", "Ek")])
def test_the_surname_in_a_cabrillo_name(name, surname):
    assert ermak(f"NAME: {name}").operators[0].surname == surname
