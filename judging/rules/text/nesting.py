"""Limits on nesting, checked before any parser sees the text: tomllib takes 1 GB for a key of 20 KB."""

import re

from judging.findings import Finding, Refused

MOST_PARTS_OF_A_KEY = 10
DEEPEST_BRACKETS = 20

_PART = r"""[ \t]*+(?:[A-Za-z0-9_-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
# Wherever a key could start, even inside a string: a broken file is parsed again in pieces.
_LONG_KEY = re.compile(rf"(?:^|[\[{{,])(?:{_PART}\.){{{MOST_PARTS_OF_A_KEY}}}", re.MULTILINE)
_BRACKET = re.compile(
    r"""\#.* | "{3}[\s\S]*?(?:"{3}|\Z) | '{3}[\s\S]*?(?:'{3}|\Z) | "(?:[^"\\\n]|\\.)*+"? | '[^'\n]*+'? | ([][{}])""",
    re.VERBOSE,
)


def refuse_deep_nesting(text: str) -> None:
    if key := _LONG_KEY.search(text):
        raise _refusal(text, key.start())
    depth = 0
    for token in _BRACKET.finditer(text):
        if token[1]:
            depth = depth + 1 if token[1] in "[{" else max(0, depth - 1)
            if depth > DEEPEST_BRACKETS:
                raise _refusal(text, token.start())


def _refusal(text: str, position: int) -> Refused:
    values: dict[str, str | int] = {"parts": MOST_PARTS_OF_A_KEY, "depth": DEEPEST_BRACKETS}
    return Refused(Finding("rules_too_deep", "refusal", text.count("\n", 0, position) + 1, values))
