"""A series as it is read: editions, winners, records and seasons."""

from collections import Counter, defaultdict
from datetime import date
from functools import cached_property
from typing import NamedTuple

from django.db.models import Exists, OuterRef, Q
from django.utils import dateformat, timezone

from contests.models import Edition, Entry, Placing, Series
from judging.history.calendar import Season, season_of
from judging.history.seasons import Method, Outing, SeasonRow, club_table, station_tables
from judging.sport.spelling import squeezed


class Held(NamedTuple):
    pk: int
    day: date
    contest: str | None
    """The slug; an imported edition has none."""
    final: bool
    entries: int
    source: str


class Win(NamedTuple):
    edition: Held
    group: str
    call: str
    home_call: str
    score: int


class SeasonTable(NamedTuple):
    clubs: bool
    group: str
    rows: list[SeasonRow]

    @property
    def key(self) -> str:
        return "clubs" if self.clubs else f"group-{self.group}"


class SeasonStandings(NamedTuple):
    season: Season
    editions: list[Held]
    """Oldest first."""
    tables: list[SeasonTable]
    final: bool
    """The season is over, and every edition that had entrants has its final results."""
    diploma_places: int

    def has_diploma(self, row: SeasonRow) -> bool:
        return row.place <= self.diploma_places and row.total > 0


class Chronicle:
    def __init__(self, series: Series) -> None:
        self.series = series
        self._editions = Edition.objects.filter(Q(contest__series=series) | Q(imported_into=series))

    @cached_property
    def editions(self) -> list[Held]:
        """Those with results, newest first."""
        fields = ("pk", "held_on", "contest__slug", "final", "entries", "source")
        return [Held(*row) for row in self._editions.order_by("-held_on", "-pk").values_list(*fields)]

    @cached_property
    def simulated(self) -> bool:
        return self.series.contests.filter(simulated=True).exists()

    @cached_property
    def wins(self) -> dict[int, list[Win]]:
        """By edition."""
        editions, found = {edition.pk: edition for edition in self.editions}, defaultdict(list)
        winners = Placing.objects.filter(edition__in=self._editions, place=1).order_by("pk")
        for pk, group, call, home, score in winners.values_list("edition", "group", "call", "home_call", "score"):
            if pk in editions:  # or it has been published since they were read
                found[pk].append(Win(editions[pk], group, call, home, score))
        return found

    def records(self) -> list[Win]:
        """Of equal scores the first stands. Preliminary results set none."""
        best: dict[str, Win] = {}
        for win in self._final_wins():
            if win.score >= best.setdefault(squeezed(win.group), win).score:
                best[squeezed(win.group)] = win
        return list(best.values())

    def most_wins(self, how_many: int) -> list[tuple[str, int]]:
        counts = Counter(win.home_call for win in self._final_wins())
        return [(call, wins) for call, wins in counts.most_common(how_many) if wins > 1]

    def _final_wins(self) -> list[Win]:
        return [win for edition in self.editions if edition.final for win in self.wins[edition.pk]]

    @cached_property
    def seasons(self) -> list[Season]:
        """Newest first."""
        series = self.series
        days = [edition.day for edition in self.editions] if series.reckoning else []
        return list(dict.fromkeys(season_of(day, series.season_months, series.first_month) for day in days))

    def season(self, key: str | None) -> Season | None:
        """With no key, the latest."""
        return next((season for season in self.seasons if not key or season.key == key), None)

    def standings(self, season: Season) -> SeasonStandings:
        series = self.series
        editions = self._editions_in(season)
        ranked = Placing.objects.filter(edition__in=[edition.pk for edition in editions], status="ranked")
        rows = list(ranked.order_by("pk").values_list("edition", "home_call", "group", "club", "score"))
        groups = {group: squeezed(group) for group in dict.fromkeys(row[2] for row in rows)}
        spelt = {key: group for group, key in reversed(groups.items())}
        outings = [
            Outing(edition, call, spelt[groups[group]], club, score) for edition, call, group, club, score in rows
        ]
        method = Method(series.reckoning == Series.Reckoning.SCALED, series.best_of, series.by_group)
        tables = [SeasonTable(False, group, placed) for group, placed in station_tables(outings, method).items()]
        if clubs := club_table(outings, method):
            tables.append(SeasonTable(True, "", clubs))
        final = self._is_settled(season)
        # The judges of an imported season gave their own diplomas.
        awarded = final and any(edition.contest for edition in editions)
        return SeasonStandings(season, editions, tables, final, series.diploma_places if awarded else 0)

    def diplomas_of(self, call: str, season: Season) -> int:
        """The winners are reckoned once, and again when the season's editions or its method change."""
        if not self._is_settled(season):
            return 0
        series, editions = self.series, [edition.pk for edition in self._editions_in(season)]
        basis = [series.reckoning, series.best_of, series.by_group, series.diploma_places, editions]
        if series.season_winners.get(season.key, {}).get("basis") != basis:
            standings = self.standings(season)
            rows = (row for table in standings.tables if not table.clubs for row in table.rows)
            calls = [row.holder for row in rows if standings.has_diploma(row)]
            series.season_winners[season.key] = {"basis": basis, "calls": calls}
            series.save(update_fields=["season_winners"])
        return int(series.season_winners[season.key]["calls"].count(call))

    def _editions_in(self, season: Season) -> list[Held]:
        return [edition for edition in reversed(self.editions) if season.first <= edition.day <= season.last]

    def _is_settled(self, season: Season) -> bool:
        over = season.last < timezone.now().date()
        return over and not any(season.first <= day <= season.last for day in self._awaited_days)

    @cached_property
    def _awaited_days(self) -> list[date]:
        """Of the editions whose final results are still to come."""
        awaited = Q(rules_version__logs_close__gt=timezone.now()) | Exists(Entry.objects.filter(contest=OuterRef("pk")))
        unsettled = self.series.contests.exclude(edition__final=True).filter(awaited)
        return list(unsettled.values_list("rules_version__starts_at__date", flat=True))


def season_title(season: Season) -> str:
    first, last = season
    if (last - first).days > 360:
        return str(first.year) if first.year == last.year else f"{first.year}/{last:%y}"
    spelling = "F" if first.year == last.year else "F Y"
    opening = f"{dateformat.format(first, spelling)} – " * (first.month != last.month)
    return f"{opening}{dateformat.format(last, 'F Y')}".capitalize()
