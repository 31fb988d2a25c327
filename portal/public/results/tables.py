"""The tables of a publication: searched, sorted and cut to what one page can hold."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import pgettext
from msgspec import structs

from contests.language import current_language
from contests.models import Publication
from contests.models.publication import Entrant
from contests.results.history.figures import best_distances
from judging.history.names import club_key
from judging.history.statistics import share_confirmed
from judging.reports.standings import Standing
from judging.rules.regions import whereabouts
from judging.rules.titles import overlay_title
from judging.scoring.overlays import Placing
from judging.sport.spelling import latin


class Result(NamedTuple):
    place: int | None
    standing: Standing
    entrant: Entrant
    region: str
    best_km: int | None

    @property
    def share(self) -> int | None:
        return share_confirmed(self.standing.credited, self.standing.claimed)

    @property
    def names(self) -> str:
        return ", ".join(athlete.name for athlete in self.entrant.athletes if athlete.name and not athlete.coach)


@dataclass
class ResultTable:
    kind: str
    """`group`, `overlay`, `ranks`, `removed` or `check`."""
    key: str
    name: str
    title: str
    results: list[Result]
    overlay: tuple[str, tuple[str, ...]] | None = None


ORDERS: dict[str, Callable[[Result], str | int]] = {
    "place": lambda result: result.place or 0,
    "call": lambda result: result.standing.call,
    "region": lambda result: result.region,
    "claimed": lambda result: result.standing.claimed,
    "credited": lambda result: result.standing.credited,
    "share": lambda result: result.share or 0,
    "multiplier": lambda result: result.standing.score.multiplier,
    "best_km": lambda result: result.best_km or 0,
    "claimed_score": lambda result: result.entrant.claimed_score,
    "score": lambda result: result.standing.score.total,
}


def tables_of(publication: Publication) -> Iterator[ResultTable]:
    rules, standings, language = publication.run.rules, publication.run.standings, current_language()
    homes = {home: whereabouts(rules, *home, language) for home in {(e.region, e.country) for e in standings.entries}}
    entrants, nobody = publication.snapshot.entrants, Entrant([], 0, "")
    distances = best_distances(publication)
    results = {
        e.call: Result(e.place, e, entrants.get(e.call, nobody), homes[e.region, e.country], distances.get(e.call))
        for e in standings.entries
    }
    for group in rules.groups:
        ranked = [results[entry.call] for entry in standings.ranked_in(group.name)]
        title = group.title.in_language(language) if group.title else ""
        yield ResultTable("group", f"group-{group.name}", group.name, title, ranked)
    for extra in standings.overlays:
        if not extra.rows[0].members:
            key, title = (
                "-".join(("overlay", extra.name, *extra.part)),
                overlay_title(rules, extra.name, extra.part, language),
            )
            rows = [_in_overlay(results[row.holder], row) for row in extra.rows]
            yield ResultTable("overlay", key, title, "", rows, (extra.name, extra.part))
    for table in standings.rank_tables:
        pooled = next(source.groups for source in rules.rank_tables if source.name == table.name)
        placed = [Result(place, *results[call][1:]) for call, place in table.places.items()]
        title = " + ".join(pooled) if pooled != (table.name,) else ""
        yield ResultTable("ranks", f"ranks-{table.name}", table.name, title, placed)
    unranked = {"removed": pgettext("public", "Removed from the standings"), "check": pgettext("public", "Check logs")}
    for status, name in unranked.items():
        yield ResultTable(status, status, name, "", [r for r in results.values() if r.standing.status == status])


def _in_overlay(result: Result, row: Placing) -> Result:
    score = structs.replace(result.standing.score, total=row.score)
    standing = structs.replace(result.standing, claimed=row.claimed, credited=row.credited, score=score)
    return result._replace(place=row.place, standing=standing)


def matching(results: list[Result], query: str) -> list[Result]:
    """Every word must be found in a call, a name, the subject or the club."""
    words = _folded(query).split()

    def matches(result: Result) -> bool:
        people = (f"{athlete.name} {athlete.call}" for athlete in result.entrant.athletes if not athlete.coach)
        text = _folded(" ".join((result.standing.call, result.region, result.standing.club, *people)))
        return all(word in text for word in words)

    return list(filter(matches, results)) if words else results


def narrowed(results: list[Result], region: str, club: str) -> list[Result]:
    """To a region by its code or its name, and to a club however it is spelt. Places stay those of the whole table."""
    found = [result for result in results if region in (result.standing.region, result.region)] if region else results
    return [result for result in found if club_key(result.standing.club) == club_key(club)] if club else found


def regions_and_clubs(tables: list[ResultTable]) -> tuple[list[str], list[str]]:
    """What the results can be narrowed to."""
    results = [result for table in tables for result in table.results]
    clubs = {club_key(club): club for club in sorted({result.standing.club for result in results})}
    return sorted({result.region for result in results} - {""}), sorted(club for key, club in clubs.items() if key)


def in_order(results: list[Result], order: str) -> list[Result]:
    """`order` is a key of `ORDERS`, after a minus for the largest first."""
    return sorted(results, key=ORDERS[order.removeprefix("-")], reverse=order.startswith("-"))


def _folded(text: str) -> str:
    """People type a call on a Russian keyboard, and Е for Ё."""
    return latin(text.upper().replace("Ё", "Е"))
