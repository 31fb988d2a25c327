"""The rules of the cross-check: what strikes a contact, and for whom."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from judging.rules.tables.base import Amount, Count, Per, Rule, mistake
from judging.verdicts import Verdict

Loser = Literal["both", "miscopier"]
OwnFault = Literal["excluded", "out_of_period", "wrong_mode", "forbidden_frequency", "off_group", "reused_serial"]


class Tolerance(Rule):
    minutes: Annotated[int, Field(ge=0, le=120, strict=True)] = 2


class Systematic(Rule):
    applies: bool = False
    """When off, runs are only pointed out to the judges."""
    run: Annotated[int, Field(ge=2, le=1000, strict=True)] = 3


class Confirmation(Rule):
    """Only a source: every contest wants a contact to stand in the other log, on the same band and mode."""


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

    @model_validator(mode="after")
    def _points_need_a_threshold(self) -> Self:
        if self.points is not None and self.credit_from_logs is None:
            mistake("rules_needs", "points", other="no_log.credit_from_logs")
        return self


class Repeats(Rule):
    per: tuple[Per, ...] = ("band", "mode")
    after_minutes: Count | None = None
    tour_boundary: Literal["either", "own_time"] = "either"


class Serials(Rule):
    strike_reused: bool = False


class OffGroup(Rule):
    strike: bool = True


class Removal(Rule):
    struck_percent: Annotated[float, Field(gt=0, le=100)]
    not_counted: tuple[Verdict, ...] = ("no_log",)
