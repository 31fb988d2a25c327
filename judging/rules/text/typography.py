"""Undo what editors and word processors do to TOML. Every line keeps its number."""

import re

_INVISIBLE = re.compile("[\ufeff\u200b-\u200d\u2060\x1a]")
_LINE_END = re.compile(r"\r\r?\n|\r")
_TOKEN = re.compile(
    r"""
    \#.* | "{3}[\s\S]*?"{3} | '{3}[\s\S]*?'{3} | "(?:[^"\\\n]|\\.){0,400}+" | '[^'\n]*'
    # Titles have quotation marks of their own, so a curly one closes the value only where a value can end.
    | [“”„«‘’] (?P<quoted>.{0,400}?) [“”»‘’"] (?=[^\S\n]*(?:[,\]}\#=]|$))
    | (?P<space>[^\S\n\t ])
    | (?P<dash>[‐‑–—−])
    """,
    re.VERBOSE | re.MULTILINE,
)


def plain_toml(text: str) -> str:
    return _TOKEN.sub(_plain, _LINE_END.sub("\n", _INVISIBLE.sub("", text)).rstrip("\0"))


def _plain(token: re.Match[str]) -> str:
    if token["quoted"] is not None:
        return '"{}"'.format(token["quoted"].replace('"', '\\"'))
    return " " if token["space"] else "-" if token["dash"] else token[0]
