"""The standings of a run, without its lines."""

from collections import Counter
from operator import attrgetter

from msgspec import Struct

from judging.advice.pointers import Pointer, point_out
from judging.decisions import Decision
from judging.engine import Result, UnusedFile
from judging.entry import Entry, Score, Status
from judging.findings import Finding
from judging.rules import Rules
from judging.scoring.overlays import OverlayTable
from judging.scoring.places import RankTable
from judging.scoring.teams import Team
from judging.sport.subjects import FOREIGN
from judging.verdicts import Verdict
from judging.words import explain


class Standing(Struct, frozen=True):
    call: str
    status: Status
    status_reason: Finding | None
    group: str | None
    place: int | None
    region: str
    club: str
    claimed: int
    credited: int
    struck: int
    score: Score
    country: str = ""
    """Of a foreign station."""
    locator: str = ""
    """Only where distances are measured between the locators in the headers."""
    overlays: tuple[str, ...] = ()

    def reason(self, language: str) -> str:
        """Why the entry is a check log or removed."""
        return explain(self.status_reason, language) if self.status_reason else ""


class Standings(Struct, frozen=True):
    entries: list[Standing]
    """Ranked ones by group and place, then removed ones, then check logs."""
    teams: list[Team]
    rank_tables: list[RankTable]
    decisions: list[Decision]
    """Those that applied."""
    overlays: list[OverlayTable] = []

    def ranked_in(self, group: str) -> list[Standing]:
        return [entry for entry in self.entries if entry.group == group and entry.status == "ranked"]


class Review(Struct, frozen=True):
    """The part of a run that is for judges only."""

    pointers: list[Pointer]
    idle_decisions: list[Decision]
    rejected: list[UnusedFile]
    line_counts: dict[str, list[tuple[Verdict, str, int]]]
    """For each call, how many lines have each verdict and band: it says which reports a filter must open."""


def country_of(rules: Rules, entry: Entry) -> str:
    return rules.countries.locate(entry.call).country if entry.region == FOREIGN else ""


def standing_of(rules: Rules, entry: Entry) -> Standing:
    return Standing(
        call=entry.call,
        status=entry.status,
        status_reason=entry.status_reason,
        group=entry.group.name if entry.group else None,
        place=entry.place,
        region=entry.region,
        club=entry.club,
        claimed=entry.claimed,
        credited=entry.credited,
        struck=entry.struck,
        score=entry.score,
        overlays=entry.overlays,
        country=country_of(rules, entry),
        locator=entry.header.locator if rules.exchange.locator_from_header else "",
    )


def standings_of(result: Result) -> Standings:
    decisions = sorted((d for entry in result.entries for d in entry.decisions), key=attrgetter("id"))
    entries = [standing_of(result.rules, entry) for entry in result.entries]
    return Standings(entries, result.teams, result.rank_tables, decisions, result.overlays)


def review_of(result: Result) -> Review:
    kind = attrgetter("verdict", "band")
    counts = {
        entry.call: [(verdict, band, count) for (verdict, band), count in Counter(map(kind, entry.lines)).items()]
        for entry in result.entries
    }
    return Review(point_out(result), result.idle_decisions, result.rejected, counts)
