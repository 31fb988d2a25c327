"""The engine's words in Russian and English. Each TOML file here holds one topic, as `code.ru` and `code.en`."""

import re
import tomllib
from functools import cache
from importlib.resources import files
from string import Formatter
from typing import Any

from judging.findings import Finding

LANGUAGES = ("ru", "en")
_BAND = re.compile(r"([\d.]+)(mm|cm|m)\b")


@cache
def catalogue() -> dict[str, dict[str, str]]:
    phrases: dict[str, dict[str, str]] = {}
    for topic in files(__name__).iterdir():
        if topic.name.endswith(".toml"):
            phrases |= tomllib.loads(topic.read_text(encoding="utf-8"))
    return phrases


class _Formatter(Formatter):
    def __init__(self, language: str) -> None:
        self.language = language

    def format_field(self, value: Any, format_spec: str) -> Any:
        """`{minutes:shift}` is +3:00 for 180, and `{allowed:bands}` is «80 м, 40 м» for "80m, 40m"."""
        if format_spec == "bands":
            return _BAND.sub(lambda band: say(f"band_in_{band[2]}", self.language, length=band[1]), str(value))
        if format_spec != "shift":
            return format(value, format_spec)
        return f"{'−' if value < 0 else '+'}{abs(value) // 60}:{abs(value) % 60:02}"


def say(code: str, language: str, /, **values: object) -> str:
    """Plain text, never markup: the values are users' own."""
    phrase = catalogue()[code]["en" if language.startswith("en") else "ru"]
    has_own_formats = ":shift}" in phrase or ":bands}" in phrase
    return _Formatter(language).vformat(phrase, (), values) if has_own_formats else phrase.format_map(values)


def explain(finding: Finding, language: str) -> str:
    """The finding's sentence, without its line number."""
    return say(finding.code, language, **finding.values)


def explain_with_line(finding: Finding, language: str) -> str:
    sentence = explain(finding, language)
    return say("at_line", language, line=finding.line, sentence=sentence) if finding.line else sentence
