"""The rules of the cross-check: what strikes a contact, and for whom."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from judging.rules.tables.base import Amount, Count, Name, Per, Rule, mistake
from judging.rules.tables.conditions import FactName
from judging.verdicts import Verdict

Loser = Literal["both", "miscopier"]
OwnFault = Literal["excluded", "out_of_period", "wrong_mode", "forbidden_frequency", "off_group", "reused_serial"]
Percent = Annotated[float, Field(gt=0, le=100)]
_KINDS_OF_LIMIT = {
    "band_changes": ("per", "with_mode", "per_transmitter", "unmarked"),
    "stay_minutes": ("new_multipliers", "with_mode", "per_transmitter", "unmarked"),
    "operating_minutes": ("break_minutes", "breaks"),
    "gap_minutes": ("within", "consecutive"),
}


class Tolerance(Rule):
    minutes: Annotated[int, Field(ge=0, le=120, strict=True)] = 2


class Systematic(Rule):
    applies: bool = False
    """When off, runs are only pointed out to the judges."""
    run: Annotated[int, Field(ge=2, le=1000, strict=True)] = 3


class Confirmation(Rule):
    """Every contest wants a contact to stand in the other log, on the same band."""

    ignore_mode: bool = False
    ignore_portable: bool = False
    """`R4CAA`, `R4CAA/P` and `R4CAA/QRP` are one station, however it was logged."""


class Miscopy(Rule):
    call: Loser = "both"
    exchange: Loser = "both"
    reduced_points: Amount | None = None

    @model_validator(mode="after")
    def _reduced_points_spare_the_partner(self) -> Self:
        if self.reduced_points is not None and self.exchange == "both":
            mistake("rules_needs", "reduced_points", other='miscopy.exchange = "miscopier"')
        return self


class MissingSent(Rule):
    strike: bool = False
    """When on, a sent value that the sender's log lacks counts as miscopied."""


class PartnerFaults(Rule):
    strike: tuple[OwnFault, ...] = ()
    """These cost the partner the contact too."""


class NoLog(Rule):
    credit_from_logs: Count | None = None
    points: Amount | None = None
    percent: Percent | None = None

    @model_validator(mode="after")
    def _points_need_a_threshold(self) -> Self:
        for key in ("points", "percent"):
            if getattr(self, key) is not None and self.credit_from_logs is None:
                mistake("rules_needs", key, other="no_log.credit_from_logs")
        return self


class Repeats(Rule):
    per: tuple[Per, ...] = ("band", "mode")
    after_minutes: Count | None = None
    tour_boundary: Literal["either", "own_time"] = "either"
    station: Literal["call", "base_call"] = "call"
    anew: tuple[FactName, ...] = ()
    """A station counts again when one of these facts changes, as a mobile's county does."""


class Serials(Rule):
    strike_reused: bool = False


class OffGroup(Rule):
    strike: bool = True


class Limit(Rule):
    groups: tuple[Name, ...] = ()
    overlays: tuple[Name, ...] = ()
    """The limit then bears on the score in those tables only."""
    breach: Literal["struck", "check"] = "struck"

    band_changes: Amount | None = None
    per: Literal["hour", "tour", "contest"] = "hour"
    stay_minutes: Count | None = None
    new_multipliers: Literal["one_band", "any_band"] | None = None
    with_mode: bool = False
    per_transmitter: bool = False
    unmarked: Literal["ranked", "check"] = "ranked"

    operating_minutes: Count | None = None
    break_minutes: Count = 60
    breaks: Amount | None = None

    gap_minutes: Count | None = None
    within: tuple[Per, ...] = ()
    consecutive: bool = False

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        kinds = [kind for kind in _KINDS_OF_LIMIT if getattr(self, kind) is not None]
        if len(kinds) != 1:
            mistake("rules_one_of", "", allowed=", ".join(_KINDS_OF_LIMIT))
        for kind, keys in _KINDS_OF_LIMIT.items():
            for key in set(keys).difference(_KINDS_OF_LIMIT[kinds[0]]):
                if getattr(self, key) != Limit.model_fields[key].default:
                    mistake("rules_needs", key, other=kind)
        if self.unmarked == "check" and not self.per_transmitter:
            mistake("rules_needs", "unmarked", other="per_transmitter = true")
        if self.overlays and "check" in (self.breach, self.unmarked):
            mistake("rules_one_of", "", allowed='overlays, "check"')
        return self

    def binds(self, group: str, overlay: str = "") -> bool:
        in_table = overlay in self.overlays if overlay else not self.overlays
        return in_table and (not self.groups or group in self.groups)


class Removal(Rule):
    struck_percent: Percent | None = None
    not_counted: tuple[Verdict, ...] = ("no_log",)
    serials_percent: Percent | None = None
    """Of sent serials that were skipped or used again."""
    fall_percent: Percent | None = None
    """Of the score that the log alone gives."""
    more_than: bool = False
    """An entry exactly at a threshold stays."""
    min_contacts: Count | None = None
    status: Literal["removed", "check"] = "removed"

    @model_validator(mode="after")
    def _tests_something(self) -> Self:
        if not (self.struck_percent or self.serials_percent or self.fall_percent or self.min_contacts):
            mistake("rules_missing", "struck_percent")
        return self
