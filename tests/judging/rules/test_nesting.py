"""A rules file that would cost its parser gigabytes is refused before it is parsed."""

import pytest

from judging.findings import Refused
from judging.rules import parse_rules, preset_text
from judging.words import explain_with_line

DEEP = {
    "key": "a" + ".a" * 60_000 + " = 1",
    "spaced and quoted": " . ".join(['"a.\\""', "'b'", "c"] * 4) + " = 1",
    "curly quotes": ".".join(["a"] * 11) + " = “1”",
    "table": "[a" + ".a" * 10 + "]",
    "repeated table": "[[ a" + ".a" * 10 + " ]]",
    "inline": "x = {b = 1, a" + ".a" * 10 + " = 1}",
    "lists": "x = " + "[" * 21,
    "inline tables": "x = " + "{a = " * 21,
}


@pytest.mark.parametrize("line", DEEP.values(), ids=DEEP)
def test_deep_nesting_is_refused_with_its_line_and_never_parsed(line, monkeypatch):
    monkeypatch.setattr("tomllib._parser.parse_key", lambda *_: pytest.fail("it was parsed"))
    with pytest.raises(Refused) as refusal:
        parse_rules(f"format = 1\n\n{line}\n")
    monkeypatch.undo()
    [finding] = refusal.value.findings
    assert (finding.code, finding.line) == ("rules_too_deep", 3)
    assert "10 dotted parts" in explain_with_line(finding, "en")


def test_what_is_within_the_limits_goes_on_to_the_parser():
    with pytest.raises(Refused) as refusal:
        parse_rules("format = 1\na" + ".a" * 9 + " = " + "[" * 20 + "]" * 20)
    assert "rules_too_deep" not in {finding.code for finding in refusal.value.findings}
    assert parse_rules(f"# {'[' * 50} {'. ' * 50}\n" + preset_text("saratov-2026")).groups
