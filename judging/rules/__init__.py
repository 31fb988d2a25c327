"""A regulation as a file: the schema, its loader and the presets."""

from judging.rules.loading import load_preset, parse_rules, preset_names, preset_text
from judging.rules.schema import Rules

__all__ = ["Rules", "load_preset", "parse_rules", "preset_names", "preset_text"]
