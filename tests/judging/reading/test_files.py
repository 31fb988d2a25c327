"""Encodings, line ends, limits, and files that are no log."""

import io
import unicodedata
import zipfile

import pytest

from judging.findings import Refused
from judging.sport.decoding import decode
from tests.judging.reading.samples import EDI, ERMAK, contacts, ermak, read, told

SAVED = {
    **{name: lambda text, name=name: text.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")},
    **{name: lambda text, name=name: text.encode(name) for name in ("cp1251", "koi8-r", "cp866")},
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "tabs": lambda text: text.replace(" ", "\t"),
    "no-break spaces in cp1251": lambda text: text.replace(" ", "\xa0").encode("cp1251"),
    "zero-width spaces": lambda text: text.replace("R4", "R\u200b4"),
    "nul and ctrl-z": lambda text: text.replace("\n", "\0\n") + "\x1a",
    "blank lines": lambda text: text.replace("\n", "\n\n"),
    "under a mail header": lambda text: f"Subject: мой отчёт\nЗдравствуйте, высылаю отчёт\n\n{text}",
    "quoted in a reply": lambda text: "".join(f"> {line}\n" for line in text.splitlines()),
    "decomposed letters": lambda text: unicodedata.normalize("NFD", text),
    "two encodings": lambda text: (
        text.partition("Примеров")[0].encode() + "".join(text.partition("Примеров")[1:]).encode("cp1251")
    ),
}


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize(("text", "preset"), [(ERMAK, "saratov-2026"), (EDI, "samara-vhf-2026")], ids=["ermak", "edi"])
def test_a_file_reads_the_same_however_it_was_saved(text, preset, way):
    clean, saved = read(text, preset), read(SAVED[way](text), preset)
    assert contacts(saved) == contacts(clean) != []
    assert (saved.call, saved.contest, saved.address) == (clean.call, clean.contest, clean.address)
    assert [operator.full_name for operator in saved.operators] == ["Примеров Пётр Ильич"]
    assert told(saved) == []


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("NAME: Jörg Müstermann", "cp1252"),
        ("NAME: Paweł Przykładowy", "cp1250"),
        ("QSO: RD4СYB 599 SА03", "cp1251"),
        ("QSO: 599\xa0001\xa0\xa0r4czz", "cp1251"),
        ("CALLSIGN: RØAZZ", "cp1252"),
        ("NAME: ПРИМЕРОВ ПЕТР", "koi8-r"),
        ("NAME: ПРИМЕРОВ ПЕТР", "cp1251"),
        ("NAME: примеров петр", "cp866"),
    ],
)
def test_a_few_letters_are_enough_to_tell_the_encoding(text, encoding):
    assert decode(text.encode(encoding))[0] == text.replace("\xa0", " ")


def test_one_spoilt_byte_does_not_spoil_a_line_of_utf8():
    assert read(ERMAK.encode().replace(b"R4CZZZ, 1", b"R4CZZZ, 1 \xff")).operators[0].name == "Пётр"


def zipped(name):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr(name, ERMAK)
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "code", "line"),
    [
        (b"", "file_empty", 0),
        (b"  \r\n", "file_empty", 0),
        ("Добрый день! Отчёт пришлю завтра.", "file_not_a_log", 0),
        (zipped("word/document.xml"), "file_is_word", 0),
        (b"{\\rtf1 START-OF-LOG", "file_is_word", 0),
        (zipped("xl/workbook.xml"), "file_is_excel", 0),
        (zipped("R4CZZZ.LOG"), "file_is_archive", 0),
        (b"%PDF-1.7", "file_is_pdf", 0),
        (b"\xff\xd8\xff\xe0", "file_is_picture", 0),
        (b"x" * (5 * 2**20 + 1), "file_too_large", 0),
        (ERMAK + "QSO: 1\n" * 49_998, "too_many_contacts", 0),
        (EDI + "260516;1403;;\n" * 49_999, "too_many_contacts", 0),
        ("<EOH>" + "<CALL:1>A<EOR>" * 50_001, "too_many_contacts", 0),
        (ERMAK + "\n" * 200_000, "too_many_lines", 0),
        (ERMAK + "x" * 10_001, "line_too_long", 15),
        (ERMAK + ERMAK.replace("R4CZZZ", "R4CYYY"), "two_logs", 17),
        (EDI + EDI.replace("145 MHz", "432 MHz"), "two_logs", 20),
        ("START-OF-LOG: 3.0\nCALLSIGN:", "no_call_ermak", 0),
        (EDI.replace("R4HZZZ", ""), "no_call_edi", 3),
        (EDI.replace("145 MHz", "?"), "edi_no_band", 6),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_refusal_names_its_cause(content, code, line):
    with pytest.raises(Refused) as refusal:
        read(content)
    assert [(finding.code, finding.line) for finding in refusal.value.findings] == [(code, line)]


def test_the_largest_log_is_read():
    log = ermak(*["QSO: 3520 CW 2026-05-22 1702 R4CZZZ 599 001 SA03 R3AZZZ 599 004"] * 50_000)
    assert (len(log.lines), log.lines[-1].number, log.lines[-1].call) == (50_000, 50_002, "R3AZZZ")


def test_a_log_with_no_contacts_is_taken_with_a_warning():
    assert told(ermak()) == [(0, "no_contacts")]


def test_a_repair_that_keeps_coming_up_is_counted_and_every_lost_line_is_listed():
    log = ermak(*["QSO: 3520 CW 2026-05-22 1702 R4CZZZ 599 001 SA03 R3АZZZ 599 004", "QSO: 3520 CW"] * 40)
    codes = [code for _, code in told(log)]
    assert (codes.count("look_alikes"), codes.count("line_too_short")) == (30, 40)
    assert [finding.values for finding in log.findings if finding.code == "more_alike"] == [{"more": 10}]
