"""Warnings about districts, at upload."""

from judging.advice.preview import preview
from judging.log import LogFile
from judging.rules import load_preset
from judging.words import explain
from tests.judging.reading.samples import ERMAK


def warnings(text):
    seen = preview(load_preset("saratov-2026"), [LogFile("R4CZZZ.LOG", text.encode())])
    assert seen.refusals() == []
    return [(remark.finding.line, explain(remark.finding, "en")) for remark in seen.remarks]


def test_a_district_that_is_not_in_use_is_warned_of_once():
    assert warnings(ERMAK) == []
    assert warnings(ERMAK.replace("SA03", "SA07")) == [
        (11, "The district SA07 is not among those in use. Check for a typing slip.")
    ]


def test_a_host_who_logs_no_district_is_warned():
    assert warnings(ERMAK.replace(" SA03 R", " R")) == [
        (11, "The sent exchange lacks your district (lines like this: 2). Write it in, like SA01.")
    ]
