"""Merges locale/ru/*.po into the one compiled catalogue that Django reads."""

import hashlib
import os
import sys
from pathlib import Path

import polib

HEADER = {
    "Content-Type": "text/plain; charset=UTF-8",
    "Language": "ru",
    "Plural-Forms": "nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : "
    "n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2);",
}


def read_catalogue(path: Path) -> list[polib.POEntry]:
    """Raises OSError, naming the line, on a syntax error."""
    return [entry for entry in polib.pofile(str(path), encoding="utf-8") if not entry.obsolete]


def compile_catalogues(source: Path, target: Path) -> Path:
    """Compiles only when a .po file has changed, and returns `target` for LOCALE_PATHS."""
    paths = sorted(source.glob("*.po"))
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()
    compiled = target / source.name / "LC_MESSAGES" / "django.mo"
    if compiled.exists() and digest.encode() in compiled.read_bytes():
        return target

    merged = polib.POFile()
    merged.metadata = {**HEADER, "X-Source-Digest": digest}
    entries: dict[tuple[str | None, str], polib.POEntry] = {}
    for path in paths:
        try:
            entries |= {(entry.msgctxt, entry.msgid): entry for entry in read_catalogue(path) if entry.translated()}
        except OSError as error:  # some English on a page is better than no site
            print(f"Skipping a catalogue: {error}", file=sys.stderr)
    merged.extend(entries.values())

    compiled.parent.mkdir(parents=True, exist_ok=True)
    draft = compiled.with_suffix(f".{os.getpid()}")
    merged.save_as_mofile(str(draft))
    draft.replace(compiled)  # another process may be reading it
    return target
