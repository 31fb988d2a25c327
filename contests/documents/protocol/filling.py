"""Fills the protocol's tables from a publication."""

from collections.abc import Iterable, Iterator, Mapping

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.documents import wording
from contests.documents.awards import athletes_of, people_of
from contests.documents.protocol.columns import columns, unused_columns
from contests.documents.protocol.scores import ScoreParts
from contests.documents.protocol.tables import Cell, Column, Table
from contests.language import current_language
from contests.models import Publication
from contests.models.publication import Athlete
from judging.reports.awards import is_contested
from judging.reports.standings import Standing
from judging.rules.titles import overlay_title, team_title
from judging.scoring.overlays import Placing, as_placing
from judging.sport.subjects import count_subjects

Births = Mapping[tuple[str, str], str]  # by the entry's call and the athlete's name


class ProtocolTables:
    def __init__(self, publication: Publication, births: Births | None = None) -> None:
        self.publication, self.births = publication, births
        self.rules, self.standings = publication.run.rules, publication.run.standings
        self.by_call = {entry.call: entry for entry in self.standings.entries}
        self.of_people = "call people rank subject" if births is None else "call people born rank subject"
        self.parts = ScoreParts(self.rules, (one.score for one in self.standings.entries if one.status == "ranked"))

    def results(self) -> list[Table]:
        """Those that have rows."""
        teams = self._teams(pgettext("protocol", "Team standings"), map(as_placing, self.standings.teams))
        tables = [*self._groups(), *self._pooled(), teams, *self._overlays(), *self._unranked(), self.protests()]
        tables.append(self._departures())
        unused, entrants = unused_columns(self.rules), self.publication.snapshot.entrants.values()
        if not self.rules.rank_tables and not any(one.sport_rank for entrant in entrants for one in entrant.athletes):
            unused += columns("rank")
        return [table.without(unused) for table in tables if table.rows]

    def panel(self, heads_only: bool = False) -> Table:
        """The heads are the chief judge, the chief secretary and the deputies."""
        panel = [one for one in self.publication.snapshot.panel if not (heads_only and one.role == "judge")]
        stated = [key for key in ("town", "number") if any(getattr(one, key) for one in panel)]
        rows = [[wording.post_of(one), one.name, one.category, *(getattr(one, key) for key in stated)] for one in panel]
        heads, everyone = pgettext("protocol", "The heads of the panel"), pgettext("protocol", "The panel of judges")
        return Table(heads if heads_only else everyone, columns(" ".join(["post name category", *stated])), rows)

    def placed(self, title: str, places: Mapping[str, int | None], note: str = "") -> Table:
        rows = [[place or "", *self.who(call), *self._result(self.by_call[call])] for call, place in places.items()]
        heads = [*columns(f"place {self.of_people} claimed credited"), *self.parts.columns, *columns("score achieved")]
        return Table(title, heads, rows, note)

    def has_championship(self, group: str) -> bool:
        return is_contested(self.rules, len(self.standings.ranked_in(group)))

    def group_heading(self, group: str) -> str:
        title = wording.group_title(self.rules, group)
        if not wording.group_name(self.rules, group):
            return title or pgettext("sheet of a workbook", "Results")
        heading = pgettext("protocol", "Group %(name)s") % {"name": group}
        return f"{heading}. {title}" if title else heading

    def group_note(self, group: str) -> str:
        entries, notes = self.standings.ranked_in(group), []
        if discipline := wording.discipline_of(self.rules, group):
            values = {"title": wording.said(discipline.title), "code": discipline.code}
            notes.append(_("Discipline: %(title)s, code %(code)s.") % values)
        notes.append(field_of(entries))
        if not self.has_championship(group):
            small = _("No championship is decided and no awards are given: the group has fewer than %(least)s entries.")
            notes.append(small % {"least": self.rules.awards.min_entries})
        return " ".join(notes)

    def _groups(self) -> Iterator[Table]:
        for name in (group.name for group in self.rules.groups):
            places = {entry.call: entry.place for entry in self.standings.ranked_in(name)}
            yield self.placed(self.group_heading(name), places, self.group_note(name))

    def _pooled(self) -> Iterator[Table]:
        """A table for sport ranks that is one group has been shown already."""
        groups = {table.name: table.groups for table in self.rules.rank_tables}
        for table in self.standings.rank_tables:
            if len(groups[table.name]) > 1:
                title = _("Table for sport ranks: %(groups)s") % {"groups": " + ".join(groups[table.name])}
                yield self.placed(title, table.places, field_of([self.by_call[call] for call in table.places]))

    def _teams(self, title: str, teams: Iterable[Placing], overlay: str = "") -> Table:
        by_places, language = self.rules.adds_places(overlay), current_language()
        rows: list[list[Cell]] = [
            [
                team.place,
                team_title(self.rules, team.holder, language, overlay),
                team.members,
                tuple(", ".join(one.name for one in athletes_of(self.publication, call)) for call in team.members),
                tuple(map(str, team.shares or (self.by_call[call].score.total for call in team.members))),
                team.score,
            ]
            for team in teams
        ]
        total = Column("score", _("Sum of places") if by_places else pgettext("protocol column", "Team's score"))
        return Table(title, [*columns(f"place team call people {'place' if by_places else 'score'}"), total], rows)

    def _overlays(self) -> Iterator[Table]:
        for table in self.standings.overlays:
            title = overlay_title(self.rules, table.name, table.part, current_language())
            title = _("Extra table “%(title)s”") % {"title": title}
            if table.rows[0].members:
                yield self._teams(title, table.rows, table.name)
                continue
            rows = [
                [x.place, *self.who(x.holder), self.by_call[x.holder].group or "", x.claimed, x.credited, x.score]
                for x in table.rows
            ]
            heads = columns(f"place {self.of_people} group claimed credited score")
            yield Table(title, heads, rows, field_of([self.by_call[row.holder] for row in table.rows]))

    def _unranked(self) -> Iterator[Table]:
        titles = {"removed": pgettext("protocol", "Removed"), "check": pgettext("protocol", "Check logs")}
        for status, title in titles.items():
            entries = [entry for entry in self.standings.entries if entry.status == status]
            rows = [[*self.who(entry.call), entry.reason(current_language())] for entry in entries]
            yield Table(title, columns(f"{self.of_people} reason"), rows)

    def protests(self) -> Table:
        rows = [
            [one.number or "", one.call, f"{one.filed_at:%d.%m.%Y}", one.summary, one.outcome, one.answer]
            for one in self.publication.snapshot.protests
        ]
        return Table(pgettext("protocol", "Protests"), columns("serial call filed protest outcome answer"), rows)

    def _departures(self) -> Table:
        rows = [[one.in_words, one.reason] for one in self.publication.snapshot.departures]
        return Table(_("Changed by the judges after results were first published"), columns("change reason"), rows)

    def who(self, call: str) -> list[Cell]:
        people = people_of(self.publication, call) or [Athlete("", "", "", coach=False)]
        born = [] if self.births is None else [tuple(self.births.get((call, one.name), "") for one in people)]
        ranks = tuple(wording.rank_name(one.sport_rank) for one in people)
        names = tuple(listed_name(call, one) for one in people)
        return [call, names, *born, ranks, wording.home_of(self.rules, self.by_call[call])]

    def _result(self, entry: Standing) -> list[Cell]:
        entrant, people = self.publication.snapshot.entrants.get(entry.call), people_of(self.publication, entry.call)
        achieved: Cell = wording.ranks_achieved(entrant)
        if entrant and any(not one.coach for one in people):
            achieved = tuple(wording.rank_name(entrant.achieved_by(one)) for one in people)
        return [entry.claimed, entry.credited, *self.parts.cells(entry.score), entry.score.total, achieved]


def listed_name(call: str, person: Athlete) -> str:
    remarks = [person.call] * bool(person.name and person.call not in ("", call))
    remarks += [pgettext("protocol", "coach")] * person.coach
    name = person.name or person.call * (person.call != call)
    return f"{name} ({', '.join(remarks)})".strip() if remarks else name


def field_of(entries: list[Standing]) -> str:
    """The norms for sport ranks ask for both numbers."""
    counts = {"entries": len(entries), "subjects": count_subjects(entry.region for entry in entries)}
    return _("Entries: %(entries)s, federal subjects: %(subjects)s.") % counts
