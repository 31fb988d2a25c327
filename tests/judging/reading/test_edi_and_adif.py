"""The two formats with named columns."""

import pytest

from judging.log import Operator
from tests.judging.reading.samples import ADIF, EDI, ERMAK, contacts, read, told


def edi(text):
    return read(text, "samara-vhf-2026")


def record(text):
    log = edi(EDI + text)
    line = log.lines[-1]
    assert line.number == 15
    return (line.verdict, line.mode, line.call, *line.sent, *line.received), [code for _, code in told(log)]


@pytest.mark.parametrize(
    "text",
    [
        "260516;1410;R4HXXX;6;59;003;59;021;;LO53CE;54;;N;;",
        "20260516;1410;r4hxxx;6;59;3;59;0021;;lo53ce;54;;N;",
        "260516;1410 ;R4HXXX;FM;59;003 ;59;021/;;LO53CE ;54;;N;;D;",
        "260516;1410;R4HXXX;6;59003;;59021;;;LO53CE;54;;;;",
        "260516;1410;R4HXXX;6;59 003;;;59021;;LO53CE;;;;;",
        "260516;1410;R4HXXX;6;59;003;59;021 LO53CE;;;54;;;;",
        "260516;1410;R4HXXX;6;59;003;59;021LO53CE;;;54;;;;",
        "260516;1410;R4HXXX;6;59;003;59;021;LO53CE;54;;;;",
        "260516\t1410\tR4HXXX\t6\t59\t003\t59\t021\t\tLO53CE",
    ],
)
def test_a_record_however_its_columns_slipped(text):
    assert record(text) == (("ok", "FM", "R4HXXX", "59", "3", "LO43RA", "59", "21", "LO53CE"), [])


@pytest.mark.parametrize(
    ("code", "mode"), [("1", "SSB"), ("2", "CW"), ("3", "CW/SSB"), ("7", "RTTY"), ("0", ""), (" ", "")]
)
def test_modes(code, mode):
    assert record(f"260516;1410;R4HXXX;{code};59;003;59;021;;LO53CE;;;;;")[0][1] == mode


def test_spoiled_and_damaged_records():
    assert record("260516;1410;ERROR;;;;;;;;0;;;;") == (("excluded", "", ""), [])
    assert record("260516;1410;;6;59;003;59;021;;LO53CE;;;;;") == (("unreadable", "", ""), ["no_partner_call"])
    assert record("261316;1410;R4HXXX;6;59;003;59;021;;LO53CE;;;;;") == (("unreadable", "", ""), ["bad_date"])
    short, codes = record("260516;1410;R4HXXX;6;59;003;59;021;;LO53;;;;;")
    assert (short[-1], codes) == ("LO53", ["received_malformed"])
    respelt, codes = record("260516;1410;R4НXXX;6;59;003;59;021;;LО53СЕ;;;;;")
    assert (respelt[2], respelt[-1], codes) == ("R4HXXX", "LO53CE", ["look_alikes"])


@pytest.mark.parametrize(
    ("written", "band"),
    [
        ("144 MHz", "2m"),
        ("145", "2m"),
        ("435 MHz", "70cm"),
        ("430 МГц", "70cm"),
        ("432MHz", "70cm"),
        ("1,3 GHz", "23cm"),
    ],
)
def test_bands(written, band):
    log = edi(EDI.replace("145 MHz", written))
    assert (log.band, log.lines[0].band, told(log)) == (band, band, [(6, "edi_other_band")] * (band != "2m"))


def test_an_untidy_header():
    text = EDI.replace("REG1TEST", "REGITEST").replace("PCall", "pcall").replace("[Remarks]", "").replace("145 MHz", "")
    log = edi(text.replace("SOSB", "check log") + "[END;logger]\nС уважением; Пётр")
    assert contacts(log) == contacts(edi(EDI))
    assert (log.call, log.category.check_log, told(log)) == ("R4HZZZ", True, [(6, "edi_band_assumed")])


def test_a_bad_own_locator_is_not_held_against_partners():
    log = edi(EDI.replace("LO43RA", "LO43ZZ"))
    assert (log.lines[0].sent, told(log)[0]) == (("59", "1", ""), (4, "edi_bad_locator"))


def test_russian_keys_for_operators():
    keys = "nalOpName1=Примеров;Ильич;Пётр\nnalOpCall1=R4HZZZ\nnalOpYear1=1980\nnalOpRazr1=1\n"
    keys += "nalOpName2=Учебная;Анна\nnalOpRazr2=4"
    assert edi(EDI.replace("[Remarks]", f"[Remarks]\n{keys}")).operators == [
        Operator("Примеров", "Пётр", "Ильич", None, 1980, "3", "R4HZZZ"),
        Operator("Учебная", "Анна", sport_rank="kms"),
    ]


def test_adif_gives_what_ermak_does():
    log, [first, second, _] = read(ADIF), contacts(read(ERMAK))
    assert contacts(log) == [first, ("ok", 0, *second[2:])]
    assert (log.call, [line.number for line in log.lines], told(log)) == ("R4CZZZ", [3, 5], [])
    assert "example.org" not in log.lines[0].text
