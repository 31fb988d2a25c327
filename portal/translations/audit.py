"""Compares the catalogues with the source: what is missing, unused, translated two ways or broken."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import polib

from portal.translations.catalogues import read_catalogue
from portal.translations.extraction import Phrase, find_phrases

SOURCES = ("contests", "portal", "templates")
_PLACEHOLDER = re.compile(r"%\(\w+\)[-+#0-9.]*[a-z]|%[sd%]|\{\w*(?:[!:][^{}]*)?\}")


@dataclass
class Audit:
    missing: list[Phrase]
    faults: list[str]


def audit_translations(root: Path, only: Iterable[Path] = ()) -> Audit:
    """`only` narrows the report to these source paths and .po files."""
    scope = [path.resolve() for path in only] or [root]

    def in_scope(path: Path) -> bool:
        return any(path.is_relative_to(chosen) for chosen in scope)

    phrases = list(find_phrases(root / name for name in SOURCES))
    used = {(phrase.context, phrase.text) for phrase in phrases}
    known: dict[tuple[str, str], list[tuple[Path, polib.POEntry]]] = defaultdict(list)
    faults = []
    for path in sorted((root / "locale" / "ru").glob("*.po")):
        try:
            for entry in read_catalogue(path):
                if entry.translated():
                    known[entry.msgctxt or "", entry.msgid].append((path, entry))
        except OSError as error:
            faults.append(str(error))

    for key, places in known.items():
        if any(in_scope(path) for path, _ in places):
            where = ", ".join(f"{path.name}:{entry.linenum}" for path, entry in places)
            problems = _problems([entry for _, entry in places], key in used)
            faults += [f"{where}: {problem}: {key[1]!r}" for problem in problems]

    missing: dict[tuple[str, str], Phrase] = {}
    for phrase in phrases:
        key = phrase.context, phrase.text
        if in_scope(phrase.path) and not any(entry.msgid_plural == phrase.plural for _, entry in known.get(key, [])):
            missing.setdefault(key, phrase)
    return Audit(list(missing.values()), faults)


def blank_entry(phrase: Phrase) -> str:
    entry = polib.POEntry(msgid=phrase.text, msgctxt=phrase.context or None)
    if phrase.plural:
        entry.msgid_plural, entry.msgstr_plural = phrase.plural, dict.fromkeys(range(3), "")
    return entry.__unicode__(wrapwidth=0)


def _forms(entry: polib.POEntry) -> tuple[str, ...]:
    return tuple(entry.msgstr_plural.values()) or (entry.msgstr,)


def _problems(entries: list[polib.POEntry], used: bool) -> Iterator[str]:
    if not used:
        yield "unused"
    if len({_forms(entry) for entry in entries}) > 1:
        yield "translated two ways (agree on one, or give it a context)"
    for entry in entries:
        if entry.msgid_plural and len(_forms(entry)) != 3:
            yield "needs three plural forms (1, 2 and 5)"
        least = set(_PLACEHOLDER.findall(entry.msgid)) - {"%%"}
        most = least | set(_PLACEHOLDER.findall(entry.msgid_plural)) | {"%%"}
        if not all(least <= set(_PLACEHOLDER.findall(form)) <= most for form in _forms(entry)):
            yield "placeholders differ"
