"""The call, the category and the operators."""

from datetime import date

import pytest

from judging.log import Operator
from tests.judging.reading.samples import ERMAK, ermak, read, told

CONTACT = "QSO: 3520 CW 2026-05-22 1702 R4CZZZ 599 001 SA03 R3AZZZ 599 004"
PRIMEROV = ("Примеров", "Пётр", "Ильич")


def test_a_whole_header():
    log = read(ERMAK)
    assert (log.call, log.contest, log.location, log.club) == ("R4CZZZ", "Волжские дали", "SA03", "Учебный клуб")
    assert (log.address, log.email) == ("г. Примерск, ул. Учебная, д. 1", "r4czzz@example.org")
    assert log.operators == [Operator(*PRIMEROV, date(1980, 3, 5), 1980, "kms", "R4CZZZ", "1")]


@pytest.mark.parametrize(
    ("text", "name", "call", "code"),
    [
        ("САLLSIGN: R4СZZZ", "a.log", "R4CZZZ", "call_respelt"),
        (f"CALLSIGN: Р4CZZZ\n{CONTACT}", "a.log", "R4CZZZ", "call_respelt"),
        ("callsign: R4CZZZ_P (Пётр)", "a.log", "R4CZZZ/P", "call_respelt"),
        (f"CALLSIGN:\n{CONTACT}", "a.log", "R4CZZZ", "call_from_lines"),
        ("START-OF-LOG:", "R4СZZZ-P.cbr", "R4CZZZ/P", "call_from_file_name"),
    ],
)
def test_the_call_is_found_and_the_sender_told(text, name, call, code):
    log = read(text, name=name)
    assert (log.call, told(log)[0][1]) == (call, code)


@pytest.mark.parametrize(
    ("header", "stated"),
    [
        ("CATEGORY: SINGLE-OP ALL LOW", {"operators": "single", "power": "low", "mode": "", "band": ""}),
        ("CATEGORY: MULTI-ONE 80M HIGH CW", {"operators": "multi", "power": "high", "mode": "CW", "band": "80m"}),
        ("CATEGORY: B - Single Operator Multi Band LP", {"operators": "single", "power": "low"}),
        ("CATEGORY: SА-СW", {"mode": "CW", "texts": ("SА-СW",)}),
        ("CATEGORY-MODE: PH\nCATEGORY-POWER: QRP", {"mode": "SSB", "power": "qrp"}),
        ("CATEGORY-MODE: MIX\nCATEGORY-OVERLAY: Youth", {"mode": "", "overlay": "YOUTH"}),
        ("CATEGORY-BAND: checklog", {"check_log": True}),
        ("CATEGORY-TRANSMITTER: SWL\nCATEGORY-OPERATOR: SINGLE-OP", {"operators": "observer"}),
        ("OPERATORS: R4CYYY R4CXXX @R4CZZZ", {"operators": "multi"}),
        ("OPERATORS: R4CYYY @R4CZZZ", {"operators": ""}),
    ],
)
def test_categories(header, stated):
    category = ermak(header).category
    assert {key: getattr(category, key) for key in stated} == stated


@pytest.mark.parametrize(
    ("text", "people"),
    [
        ("Примеров, Пётр, Ильич, 1980, КМС, R4CZZZ, 1,", [Operator(*PRIMEROV, None, 1980, "kms", "R4CZZZ", "1")]),
        (
            "Примеров Пётр Ильич 05.03.1961 МС RA4CZZ 1 Тренер",
            [Operator(*PRIMEROV, date(1961, 3, 5), 1961, "ms", "RA4CZZ", "1", coach=True)],
        ),
        ("Примеров, Пётр, Ильич, 2012 г.р., 1 юн., ?, 4", [Operator(*PRIMEROV, None, 2012, "youth1", "", "4")]),
        ("Примеров, Пётр, Ильич, 1980, ?, ?, 2", [Operator(*PRIMEROV, None, 1980, "", "", "2")]),
        ("Примеров, Пётр, ?, ?, II, R4СZZZ", [Operator("Примеров", "Пётр", sport_rank="2", call="R4CZZZ")]),
        ("Примеров;Пётр;Ильич;1980;б/р", [Operator(*PRIMEROV, None, 1980, "none")]),
        ("Примеров Пётр Ильич; Учебный Олег", [Operator(*PRIMEROV), Operator("Учебный", "Олег")]),
        ("R4CYYY, r4cxxx @R4CZZZ", [Operator(call="R4CYYY"), Operator(call="R4CXXX")]),
    ],
)
def test_operators(text, people):
    log = ermak(f"OPERATORS: {text}", CONTACT)
    assert (log.operators, told(log)) == (people, [])


def test_a_phone_or_a_wrong_date_never_becomes_a_published_name():
    log = ermak("OPERATORS: Примеров 89000000000 me@example.org 31.02.1980", CONTACT)
    assert log.operators == [Operator("Примеров", birth_year=1980)]
    assert [code for _, code in told(log)] == ["operator_word_skipped", "operator_word_skipped", "bad_birth_date"]


def test_name_stands_in_for_an_operator_who_is_only_a_call():
    assert ermak("NAME: Примеров Пётр Ильич", "OPERATORS: R4CZZZ").operators == [Operator(*PRIMEROV, call="R4CZZZ")]
