"""A publication as one ZIP, from which `radiozachet judge` reproduces every score."""

import hashlib
import json
import tempfile
import threading
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import msgspec
from django.conf import settings
from django.template.loader import render_to_string

from contests.models import Publication, Run
from contests.review.runs import files_of
from judging.decisions import DecisionsFile
from judging.reading.redaction import without_personal_data

FORMAT = 1
# A large contest takes seconds to pack, so those who ask for it together wait for one packing.
_packing = threading.Lock()


def bundle_path(publication: Publication) -> Path:
    """Packed on first use. The folder is only a cache: whatever is deleted from it is packed again."""
    contest = publication.contest
    identity = f"{FORMAT} {contest.slug} {contest.simulated} {publication.number} {publication.published_at}"
    path: Path = settings.DATA_DIR / "bundles" / f"{hashlib.sha256(identity.encode()).hexdigest()[:32]}.zip"
    if path.exists():
        return path
    with _packing:
        if not path.exists():
            path.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=path.parent) as folder:
                draft = Path(folder) / path.name
                with draft.open("wb") as out:
                    _pack(publication, out)
                draft.replace(path)
    return path


def _pack(publication: Publication, out: IO[bytes]) -> None:
    with ZipFile(out, "w") as archive:
        for name, data in _members(publication):
            member = ZipInfo(name, publication.published_at.timetuple()[:6])
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, ZIP_DEFLATED, compresslevel=3)


def _members(publication: Publication) -> Iterator[tuple[str, bytes]]:
    run = publication.run
    about = {"publication": publication, "contest": publication.contest, "title": run.rules.contest.title}
    yield "README.txt", render_to_string("public/bundle_readme.txt", about).encode()
    yield "rules.toml", run.rules_version.text.encode()
    yield "decisions.json", msgspec.json.format(msgspec.json.encode(_decisions(run)))
    yield "results.json", json.dumps(_results(publication), ensure_ascii=False, indent=2).encode()
    yield from _logs(run)


def _decisions(run: Run) -> DecisionsFile:
    """A group may hang on an age or on the crew, which the logs here no longer tell; so each is declared."""
    declarations = dict(run.inputs.given.declarations)
    for entry in run.standings.entries:
        if entry.group and entry.call in declarations:
            declarations[entry.call] = msgspec.structs.replace(declarations[entry.call], group=entry.group)
    return DecisionsFile(1, declarations, run.standings.decisions)


def _results(publication: Publication) -> dict[str, object]:
    standings, same = publication.run.standings, ("call", "status", "group", "place", "claimed", "credited")
    return {
        "format": FORMAT,
        "contest": publication.contest.slug,
        "simulated": publication.contest.simulated,
        "publication": publication.number,
        "kind": publication.kind,
        "entries": [{key: getattr(e, key) for key in same} | {"score": e.score.total} for e in standings.entries],
        "teams": msgspec.to_builtins(standings.teams),
    }


def _logs(run: Run) -> Iterator[tuple[str, bytes]]:
    """Per-band files are numbered, so that they sort in the order of their receipt: the last speaks for the entry."""
    bands: Counter[str] = Counter()
    for file in files_of(run):
        public = without_personal_data(file, run.rules)
        call, per_band, rest = public.name.partition(" ")
        bands[call] += 1
        yield f"logs/{call} {bands[call]:02} {rest}" if per_band else f"logs/{public.name}", public.data
