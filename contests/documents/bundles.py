"""A publication as one ZIP, from which `radiozachet judge` reproduces every score."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterator
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import msgspec
from django.template.loader import render_to_string

from contests.documents import storage
from contests.jobs import report_progress
from contests.models import Publication, Run
from contests.review.runs import files_of
from judging.decisions import DecisionsFile
from judging.reading.redaction import without_personal_data

FORMAT = 1
# Fewer are packed within a second.
MOST_CONTACTS_AT_ONCE = 50_000


def bundle_key(publication: Publication) -> str:
    """The same in every language."""
    contest = publication.contest
    identity = f"{FORMAT} {contest.slug} {contest.simulated} {publication.number} {publication.published_at}"
    # It holds no names, except any that the judges wrote in a reason.
    identity += "".join(decision.reason for decision in publication.run.standings.decisions) + publication.reason
    return f"bundle/{hashlib.sha256(identity.encode()).hexdigest()[:32]}"


def is_slow_to_pack(publication: Publication) -> bool:
    return sum(entry.claimed for entry in publication.run.standings.entries) > MOST_CONTACTS_AT_ONCE


def bundle_zip(publication: Publication) -> bytes:
    """Kept in the database, as the worker that packs it may share no disk with the web server."""
    return storage.find_or_make(publication, bundle_key(publication), lambda: _pack(publication))


def _pack(publication: Publication) -> bytes:
    with ZipFile(out := BytesIO(), "w") as archive:
        for name, data in _members(publication):
            member = ZipInfo(name, publication.published_at.timetuple()[:6])
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, ZIP_DEFLATED, compresslevel=3)
    return out.getvalue()


def _members(publication: Publication) -> Iterator[tuple[str, bytes]]:
    run = publication.run
    about = {"publication": publication, "contest": publication.contest, "title": run.rules.contest.title}
    about["countries"] = run.country_file_id
    yield "README.txt", render_to_string("public/bundle_readme.txt", about).encode()
    yield "rules.toml", run.rules_version.text.encode()
    if run.country_file_id:
        yield "cty.csv", run.rules.countries.data
    yield "decisions.json", msgspec.json.format(msgspec.json.encode(_decisions(run)))
    yield "results.json", json.dumps(_results(publication), ensure_ascii=False, indent=2).encode()
    yield from _logs(run)


def _decisions(run: Run) -> DecisionsFile:
    """A group or overlay may hang on an age or on the crew, which the logs here no longer tell; so each is declared."""
    declarations = dict(run.inputs.given.declarations)
    for entry in run.standings.entries:
        if declared := declarations.get(entry.call):
            declarations[entry.call] = msgspec.structs.replace(
                declared,
                group=entry.group or declared.group,
                overlays=entry.overlays if run.rules.overlays else None,
                factors=entry.score.factors if run.rules.factors else None,
            )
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
        "overlays": msgspec.to_builtins(standings.overlays),
    }


def _logs(run: Run) -> Iterator[tuple[str, bytes]]:
    """Per-band files are numbered, so that they sort in the order of their receipt: the last speaks for the entry."""
    bands: Counter[str] = Counter()
    for file in files_of(run):
        public = without_personal_data(file, run.rules)
        call, per_band, rest = public.name.partition(" ")
        bands[call] += 1
        report_progress(100 * len(bands) / len(run.inputs.submissions))
        yield f"logs/{call} {bands[call]:02} {rest}" if per_band else f"logs/{public.name}", public.data
