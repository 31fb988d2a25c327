"""The whole rules file."""

from collections.abc import Callable
from datetime import datetime, timedelta
from functools import cached_property
from typing import Annotated, Any, Literal, TypeVar

from pydantic import Field

from judging.rules.tables.air import Bands, Districts, ExchangeRule, Frequencies, Modes, Period, Tour, Tours
from judging.rules.tables.base import Rule, Table
from judging.rules.tables.checking import (
    Confirmation,
    Limit,
    Miscopy,
    MissingSent,
    NoLog,
    OffGroup,
    PartnerFaults,
    Removal,
    Repeats,
    Serials,
    Systematic,
    Tolerance,
)
from judging.rules.tables.conditions import Fact, When
from judging.rules.tables.entrants import Entrants, Group, Overlay, RankTable, Region, Standings, Teams
from judging.rules.tables.procedure import About, Awards, Logs, Results
from judging.rules.tables.scoring import Bonus, Factor, Modifier, Multiplier, Observers, Penalty, Points
from judging.sport.countries import Countries, packaged_countries
from judging.verdicts import Verdict

T = TypeVar("T")


class _Kept:
    def __init__(self, owner: "Rules") -> None:
        self.owner = owner
        self.made: dict[object, Any] = {}


class Rules(Table):
    format: Literal[1]
    contest: About
    period: Period
    bands: Bands
    modes: Modes
    frequencies: Frequencies = Field(default_factory=Frequencies)
    exchange: ExchangeRule
    districts: Districts = Field(default_factory=Districts)
    facts: Annotated[tuple[Fact, ...], Field(max_length=12)] = ()

    confirmation: Confirmation = Field(default_factory=Confirmation)
    tolerance: Tolerance = Field(default_factory=Tolerance)
    systematic: Systematic = Field(default_factory=Systematic)
    miscopy: Miscopy = Field(default_factory=Miscopy)
    missing_sent: MissingSent = Field(default_factory=MissingSent)
    partner_faults: PartnerFaults = Field(default_factory=PartnerFaults)
    no_log: NoLog = Field(default_factory=NoLog)
    repeats: Repeats = Field(default_factory=Repeats)
    serials: Serials = Field(default_factory=Serials)
    off_group: OffGroup = Field(default_factory=OffGroup)
    limits: tuple[Limit, ...] = ()
    removal: Removal | None = None

    points: Annotated[tuple[Points, ...], Field(min_length=1, max_length=200)]
    modifiers: tuple[Modifier, ...] = ()
    multipliers: tuple[Multiplier, ...] = ()
    bonuses: tuple[Bonus, ...] = ()
    penalties: tuple[Penalty, ...] = ()
    factors: tuple[Factor, ...] = ()
    observers: Observers | None = None

    entrants: Entrants = Field(default_factory=Entrants)
    regions: tuple[Region, ...] = ()
    groups: Annotated[tuple[Group, ...], Field(min_length=1)]
    standings: Standings = Field(default_factory=Standings)
    overlays: tuple[Overlay, ...] = ()
    rank_tables: tuple[RankTable, ...] = ()
    teams: Teams | None = None

    logs: Logs = Field(default_factory=Logs)
    results: Results = Field(default_factory=Results)
    awards: Awards = Field(default_factory=Awards)

    def with_countries(self, load: Callable[[], Countries]) -> "Rules":
        """The same rules over another country file, which is loaded when it is first needed."""
        rules = self.model_copy()
        vars(rules)["load_countries"] = load
        vars(rules).pop("countries", None)
        return rules

    def kept(self, make: Callable[["Rules"], T]) -> T:
        """`make(self)`, made once, so that thousands of logs that are judged alone share what it remembers."""
        kept: _Kept | None = vars(self).get("_kept")
        if kept is None or kept.owner is not self:  # a copy has its original's attributes, and may be of other rules
            kept = vars(self)["_kept"] = _Kept(self)
        if make not in kept.made:
            kept.made[make] = make(self)
        return kept.made[make]  # type: ignore[no-any-return]

    @cached_property
    def load_countries(self) -> Callable[[], Countries]:
        return packaged_countries

    @cached_property
    def countries(self) -> Countries:
        return self.load_countries()

    @cached_property
    def km_per_degree(self) -> float:
        stated = (term for term in self.points if "km_per_degree" in term.model_fields_set)
        return next(stated, self.points[0]).km_per_degree

    @cached_property
    def tours(self) -> tuple[Tour, ...]:
        tours: list[Tour] = []
        start = self.period.start
        for block in self.period.tours or (Tours(minutes=self.period.minutes),):
            for _ in range(block.count):
                if not block.pause:
                    modes, bands = block.modes or self.modes.allowed, block.bands or self.bands.allowed
                    tours.append(
                        Tour(number=len(tours) + 1, start=start, minutes=block.minutes, modes=modes, bands=bands)
                    )
                start += timedelta(minutes=block.minutes)
        return tuple(tours)

    @cached_property
    def logs_due(self) -> datetime:
        """The first moment at which a log is late."""
        return self.logs.deadline.ends(self.period.start)

    @property
    def logs_close(self) -> datetime:
        """The first moment at which a log is not taken even for checking."""
        return (self.logs.check_deadline or self.logs.deadline).ends(self.period.start)

    @property
    def contact_conditions(self) -> list[When]:
        """Those of the terms of the score."""
        conditions = [term.when for term in self.points] + [modifier.when for modifier in self.modifiers]
        return list(filter(None, conditions + [term.when for term in (*self.multipliers, *self.bonuses)]))

    def group(self, name: str | None) -> Group | None:
        return next((group for group in self.groups if group.name == name), None)

    def overlay(self, name: str | None) -> Overlay | None:
        return next((overlay for overlay in self.overlays if overlay.name == name), None)

    def teams_of(self, overlay: str = "") -> Teams | None:
        """Of that overlay, or the contest's main teams."""
        return table.teams if (table := self.overlay(overlay)) else self.teams

    @property
    def has_club_teams(self) -> bool:
        return any(teams and teams.by == "club" for teams in (self.teams, *(table.teams for table in self.overlays)))

    def adds_places(self, overlay: str = "") -> bool:
        return (teams := self.teams_of(overlay)) is not None and teams.sum == "places"

    def rule_behind(self, verdict: Verdict) -> Rule | None:
        """The rule, with its clause, that a verdict rests on."""
        behind: dict[Verdict, Rule] = {
            "systematic": self.systematic,
            "out_of_period": self.period,
            "wrong_band": self.bands,
            "wrong_mode": self.modes,
            "forbidden_frequency": self.frequencies,
            "off_group": self.off_group,
            "dupe": self.repeats,
            "busted_call": self.miscopy,
            "no_log": self.no_log,
            "not_in_log": self.confirmation,
            "band_mismatch": self.confirmation,
            "mode_mismatch": self.confirmation,
            "time_mismatch": self.tolerance,
            "busted_exchange": self.miscopy,
            "partner_busted_call": self.miscopy,
            "partner_busted_exchange": self.miscopy,
            "partner_struck": self.partner_faults,
            "reused_serial": self.serials,
        }
        return behind.get(verdict)
