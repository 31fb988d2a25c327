"""Turn a rules file, or a preset's name, into `Rules`."""

import tomllib
from functools import lru_cache
from importlib.resources import files

from judging.findings import Finding, Refused
from judging.rules.schema import Rules
from judging.rules.text.nesting import refuse_deep_nesting
from judging.rules.text.typography import plain_toml
from judging.sport.decoding import decode

MAX_LENGTH = 200_000
_PRESETS = files("judging.rules") / "presets"


# Enough for the calendar and the API, which list every contest.
@lru_cache(maxsize=1024)
def parse_rules(text: str) -> Rules:
    """Raises `Refused` with every mistake found."""
    # Regions are told under the rules, so their module needs this package to be loaded first.
    from judging.rules.mistakes.consistency import contradictions

    _refuse_if_long(len(text))
    text = plain_toml(text)
    refuse_deep_nesting(text)
    try:
        rules = Rules.model_validate(tomllib.loads(text))
    except (ValueError, RecursionError):
        pass
    else:
        if not any(contradictions(rules)):
            return rules
    # A right file does not pay for loading the code that explains a wrong one.
    from judging.rules.mistakes.diagnosis import find_mistakes

    raise Refused(*find_mistakes(text))


def rules_text(data: bytes) -> str:
    """The text of an uploaded rules file, in whatever encoding it was saved."""
    _refuse_if_long(len(data) // 4)
    return plain_toml(decode(data)[0])


def read_rules(data: bytes) -> Rules:
    return parse_rules(rules_text(data))


def _refuse_if_long(length: int) -> None:
    if length > MAX_LENGTH:
        raise Refused(Finding("rules_too_big", "refusal", values={"most": MAX_LENGTH}))


def preset_names() -> list[str]:
    return sorted(preset.name.removesuffix(".toml") for preset in _PRESETS.iterdir())


def preset_text(name: str) -> str:
    return (_PRESETS / f"{name}.toml").read_text(encoding="utf-8")


def load_preset(name: str) -> Rules:
    return parse_rules(preset_text(name))
