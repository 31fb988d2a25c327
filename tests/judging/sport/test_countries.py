"""What a call says of its station."""

import pytest

from judging.sport.call_parts import parts_of
from judging.sport.countries import BadCountryFile, Countries, packaged_countries


@pytest.mark.parametrize(
    ("call", "prefix", "where"),
    [
        ("R900BL", "R900", "UA9 UA9 AS"),
        ("VE2/UR7QC", "VE2", "VE VE NA"),
        ("UR7QC/VE2", "VE2", "VE VE NA"),
        ("PA/N8BJQ", "PA0", "PA PA EU"),
        ("UA3AA/9", "UA9", "UA9 UA9 AS"),
        ("DL1AA/P", "DL1", "DL DL EU"),
        ("DL1AA/M", "DL1", "DL DL EU"),
        ("K1AA/R", "K1", "K K NA"),
        ("UA3AA/FF", "UA3", "UA UA EU"),
        ("R/K1AA", "R0", "UA UA EU"),
        ("DL1AA/MM", "DL1", ""),
        ("MM/DL1AA", "MM0", "GM GM EU"),
        ("IT9AAA", "IT9", "IT9 I EU"),
        ("KG4AB", "KG4", "KG4 KG4 NA"),
        ("KG4ABC", "KG4", "K K NA"),
        ("9A1A", "9A1", "9A 9A EU"),
        ("9A/DL1AA", "9A0", "9A 9A EU"),
        ("XEFTJW", "XE0", "XE XE NA"),
        ("4U1VIC", "4U1", "4U1V OE EU"),
    ],
)
def test_prefix_and_country(call, prefix, where):
    assert (parts_of(call).prefix, " ".join(packaged_countries().locate(call)[:3]).strip()) == (prefix, where)


def test_a_whole_call_and_its_zones_go_before_its_prefix():
    countries = Countries(b"AA,One,1,EU,14,27,0,0,0,AA AA9(17)[30];\nBB,Two,2,AS,20,39,0,0,0,BB =AA1X[40];")
    found = [countries.locate(call) for call in ("AA1A", "AA9A", "AA1X", "AA1X/P", "AA1XY", "ZZ1Z")]
    assert [f"{x.country} {x.cq_zone} {x.itu_zone}".strip() for x in found] == [
        "AA 14 27", "AA 17 30", "BB 20 40", "BB 20 40", "AA 14 27", "",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("data", "line"), [(b"", 1), (b"\xff\x00", 1), (b"AA,One,1,EU,14,27,0,0,0,AA;\nBB,Two,2,A", 2)]
)
def test_another_kind_of_file_is_refused_at_its_line(data, line):
    with pytest.raises(BadCountryFile) as refusal:
        Countries(data)
    assert refusal.value.line == line
