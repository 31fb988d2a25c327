"""The engine's words in Russian and English. Each TOML file here holds one topic, as `code.ru` and `code.en`."""

import tomllib
from functools import cache
from importlib.resources import files

from judging.findings import Finding

LANGUAGES = ("ru", "en")


@cache
def catalogue() -> dict[str, dict[str, str]]:
    phrases: dict[str, dict[str, str]] = {}
    for topic in files(__name__).iterdir():
        if topic.name.endswith(".toml"):
            phrases |= tomllib.loads(topic.read_text(encoding="utf-8"))
    return phrases


def say(code: str, language: str, /, **values: object) -> str:
    """Plain text, never markup: the values are users' own."""
    return catalogue()[code]["en" if language.startswith("en") else "ru"].format(**values)


def explain(finding: Finding, language: str) -> str:
    """The finding's sentence, without its line number."""
    return say(finding.code, language, **finding.values)


def explain_with_line(finding: Finding, language: str) -> str:
    sentence = explain(finding, language)
    return say("at_line", language, line=finding.line, sentence=sentence) if finding.line else sentence
