"""Turn the text of a rules file, or a preset's name, into `Rules`."""

import tomllib
from functools import lru_cache
from importlib.resources import files

from judging.rules.schema import Rules

_PRESETS = files("judging.rules") / "presets"


@lru_cache(maxsize=64)
def parse_rules(text: str) -> Rules:
    """Raises `Refused` with every mistake found."""
    return Rules.model_validate(tomllib.loads(text))


def preset_names() -> list[str]:
    return sorted(preset.name.removesuffix(".toml") for preset in _PRESETS.iterdir())


def preset_text(name: str) -> str:
    return (_PRESETS / f"{name}.toml").read_text(encoding="utf-8")


def load_preset(name: str) -> Rules:
    return parse_rules(preset_text(name))
