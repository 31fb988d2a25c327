"""Slips of hand-edited files that could pass unnoticed, and what of such a file may be published."""

from datetime import date

import pytest

from judging.findings import Refused
from judging.log import LogFile, Operator
from judging.reading import bounds as limits
from judging.reading import read_log
from judging.reading.redaction import without_personal_data
from judging.rules import load_preset
from tests.judging.reading.samples import ADIF, EDI, contacts, ermak, read, told
from tests.judging.reading.test_ermak_contacts import contact

ON_AIR = "3520 CW 2026-05-22 1702 R4CZZZ 599 001 SA03 R3AZZZ 599 004"
CONTACT = f"QSO: {ON_AIR}"
RECORD = "260516;1403;R4HYYY;6;59;001;59;002;;LO53CE;54;;N;;"
PRIMEROV = Operator("Примеров", "Пётр", "Ильич", None, 1980, "kms", "R4CZZZ", "1")


def edi(text):
    return read(text, "samara-vhf-2026")


@pytest.mark.parametrize(
    ("preset", "stations", "understood", "codes"),
    [
        ("saratov-2026", "599001SA03 R3AZZZ 599004SA05", "599 1 SA03 R3AZZZ 599 4 SA05", []),
        ("saratov-2026", "599 001 R3AZZZ /P 599 004", "599 1 _ R3AZZZ/P 599 4 _", []),
        ("saratov-2026", "599 001 R3AZZZ 599 01?", "599 1 _ R3AZZZ 599 1 _", ["question_mark"]),
        ("saratov-2026", "599 001 R3AZ?Z 599 004", "599 1 _ R3AZZ 599 4 _", ["question_mark"]),
        ("volgograd-2025", "59912 R3AZZZ 5994", "599 12 R3AZZZ 599 4", []),
        ("volgograd-2025", "599 4L1ZZ 599 004", "599 _ 4L1ZZ 599 4", ["sent_incomplete"]),
        ("sverdlovsk-2024", "001 RA9CZZ MO 004", "_ 1 RA9CZZ MO 4", ["sent_incomplete"]),
        ("sverdlovsk-2024", "MO06 001 R9CZZZ LO43 004", "MO 1 R9CZZZ LO 4", []),
        ("sverdlovsk-2024", "MO06 R9CZZZ LO43 1", "MO 6 R9CZZZ LO 43", []),
        ("nrau-baltic-cw-2022", "599 001 ES1ZZ 599 004 TL", "599 1 _ ES1ZZ 599 4 TL", ["sent_incomplete"]),
        ("ua1dz-2026", "599 KO59AA R3AZZZ 599 KO85BB", "599 KO59 R3AZZZ 599 KO85", []),
        ("ua1dz-2026", "599 001 KO59 R3AZZZ 599 004 KO85", "599 KO59 R3AZZZ 599 KO85", ["stray_words"] * 2),
    ],
)
def test_exchanges(preset, stations, understood, codes):
    assert contact(f"R4CZZZ {stations}", preset) == (understood, codes)


@pytest.mark.parametrize("line", [f"OSO: {ON_AIR}", f"SO: {ON_AIR}", f"5. {CONTACT}", CONTACT.replace("-", "–")])
def test_a_contact_with_a_slip_before_the_calls_is_read(line):
    assert contacts(ermak(line)) == contacts(ermak(CONTACT))


def test_a_contact_under_another_tag_is_not_lost_in_silence():
    log = ermak(f"X_QSO: {ON_AIR}", f"NIL: {ON_AIR}")
    assert ([line.verdict for line in log.lines], told(log)) == (["excluded"], [(4, "line_skipped")])


def test_a_second_copy_under_the_log_is_pointed_out():
    assert told(ermak(CONTACT, "END-OF-LOG:", f"> {CONTACT}")) == [(4, "contacts_after_end")]


@pytest.mark.parametrize("line", ["CATEGORY-MODE CW", "CATEGORY-MODE=CW", "CATEGORY-MODE; CW", "CATEGORI-MODE: CW"])
def test_a_tag_with_a_slip(line):
    assert ermak(line).category.mode == "CW"


@pytest.mark.parametrize(
    ("header", "call"),
    [
        ("CALLSIGN: R4C ZZZ", "R4CZZZ"),
        ("CALLSIGN: R4CZZZ /P", "R4CZZZ/P"),
        ("CALLSIGN: ваш позывной\nCALLSIGN: R4CZZZ\nCALLSIGN: R4CZZZ (Пётр)", "R4CZZZ"),
        ("CALLSIGN: R4A 901", "R4A-901"),
        ("CALLSIGN: R4A–901", "R4A-901"),
        ("CALLSIGN:\nCATEGORY: SWL", "R4A-902"),
    ],
)
def test_a_log_is_not_filed_under_another_call(header, call):
    assert read(f"{header}\n{CONTACT}", name="R4A-902_кубок.log").call == call


@pytest.mark.parametrize(
    "lines",
    [
        ["R4CZZZ R4CZZZ", "Примеров, Пётр, Ильич, 1980, КМС, R4CZZZ, 1"],
        ["Примеров Пётр Ильич", "1980 КМС R4CZZZ 1"],
        ["Фамилия, Имя, Отчество, год рождения, разряд", "Примеров, Пётр, Ильич, 1980, КМС, R4CZZZ, 1"],
        ["Примеров Пётр Ильич; 1980; КМС; R4CZZZ; 1", "нет"],
        ["R4CZZZ, Примеров Пётр Ильич, 1980, КМС, 1"],
    ],
)
def test_one_operator_is_not_taken_for_a_crew(lines):
    log = ermak(*(f"OPERATORS: {line}" for line in lines))
    assert (log.operators, log.category.operators) == ([PRIMEROV], "")


def test_two_people_on_a_line_keep_their_own_births():
    log = ermak("OPERATORS: Примеров Пётр Ильич 1980 КМС R4CZZZ 1, Учебный Олег 5 марта 1961")
    assert log.operators == [PRIMEROV, Operator("Учебный", "Олег", "", date(1961, 3, 5), 1961)]


@pytest.mark.parametrize(
    ("record", "codes"),
    [
        ("260516;1403;R4HYYY;;6;59;001;59;002;;LO53CE;54", ["edi_columns_shifted"]),
        ("260516;1403;R4HYYY;6;59;001;59;002;;;LO53CE;54", ["edi_columns_shifted"]),
        ("260516;1403;R4HYYY;6;59;001;59;;002;LO53CE;54", []),
        ("260516;1403;R4HYYY;6;59;59001;59;59002;;LO53CE;54", []),
        ("160526;1403;R4HYYY;6;59;001;59;002;;LO53CE;54", []),
        ("260516;1403;R4HYYYЯ;6;59;001;59;002;;LO53CE;54", ["odd_call"]),
        (f"{RECORD}\nС уважением; Примеров; ул. Учебная, 1", ["line_skipped"]),
    ],
)
def test_edi_records(record, codes):
    log = edi(EDI.replace(RECORD, record))
    assert (contacts(log), [code for _, code in told(log)]) == (contacts(edi(EDI)), codes)


def test_edi_headers():
    assert edi(EDI.replace("145 MHz", "432 MHz (70cm)")).band == "70cm"
    assert edi(EDI.replace("145 MHz", "145 MHz\nPBand=144 MHz").replace("PCall=", "PCall: ")).call == "R4HZZZ"
    assert edi(EDI.replace("PSect=SOSB", "MOpe1=R4HZZZ")).operators == [
        Operator("Примеров", "Пётр", "Ильич", call="R4HZZZ")
    ]


def test_adif_with_serials_as_strings_and_a_lost_end_of_record():
    record = "<BAND:3>{}<CALL:6>R3AZZZ<QSO_DATE:8>20250314<TIME_ON:4>1702<MODE:2>CW<STX_STRING:1>1<SRX_STRING:3>123"
    log = read(f"<EOH>{record.format('80m')}\n{record.format('40m')}<EOR>", "volgograd-2025", "R4AZZZ.adi")
    assert [(line.band, line.sent[1], line.received[1]) for line in log.lines] == [
        ("80m", "1", "123"),
        ("40m", "1", "123"),
    ]


def test_an_address_in_an_odd_place_is_not_published_and_the_verdicts_stay():
    address = "город Примерск, улица Учебная, дом 1, квартира 2, звонить вечером"
    lines = [f"LOCATION: SA-03, {address}", f"QSO: всего 25, {address}", f"{CONTACT} {address}", CONTACT]
    lines.append(CONTACT.replace("SA03", "SA03" + " " * 200) + " TNX")
    file, rules = LogFile("R4CZZZ.log", "\n".join(lines).encode()), load_preset("saratov-2026")
    public = without_personal_data(file, rules)
    log, again = read_log(file, rules), read_log(public, rules)
    assert "Учебная" not in public.data.decode() + "".join(line.text for line in log.lines)
    assert (contacts(again), again.location) == (contacts(log), "SA-03")
    assert [line.verdict for line in log.lines] == ["unreadable", "unreadable", "ok", "ok"]


def test_noise_is_given_up_on_but_not_a_log_that_lacks_every_sent_exchange(monkeypatch):
    monkeypatch.setattr(limits, "_MOST_WORDS_SEARCHED", 300)
    start = "QSO: 3520 CW 2026-05-22 1702 R4CZZZ"
    log = ermak(*(f"{start} R3AZZZ 599 {serial}" for serial in range(1, 201)))
    assert [line.received[1] for line in log.lines] == [str(serial) for serial in range(1, 201)]
    with pytest.raises(Refused) as refusal:
        ermak(*(f"{start} X{serial} R{serial}A {serial}Y R3AZZZ Z{serial}" for serial in range(200)))
    assert refusal.value.findings[0].code == "too_damaged"


@pytest.mark.parametrize(
    ("text", "preset"),
    [
        (CONTACT.replace("599 001", "599 me@example.org 001"), "saratov-2026"),
        (EDI.replace("R4HYYY;6", "R4HYYY +7 900 000-00-00;6"), "samara-vhf-2026"),
        (ADIF.replace("<STX:1>", "<STX>").replace("<CALL:6>R3AZZZ", "<CALL:6>R3AZZZ me@example.org"), "saratov-2026"),
    ],
)
def test_a_phone_or_an_email_inside_a_contact_changes_nothing_in_the_published_log(text, preset):
    file, rules = LogFile("R4CZZZ.log", text.encode()), load_preset(preset)
    public = without_personal_data(file, rules)
    assert contacts(read_log(public, rules)) == contacts(read_log(file, rules))
    assert b"example" not in public.data
    assert b"900" not in public.data
