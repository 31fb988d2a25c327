"""What happens around the contest: handing in logs, publishing results, awards."""

from datetime import datetime, timedelta
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from judging.log import Format
from judging.rules.tables.base import Count, Days, Name, Rule, Table, Text, mistake
from judging.rules.tables.entrants import Discipline

PersonalField = Literal["name", "birth_year", "birth_date", "sport_rank", "personal_call", "licence", "address", "club"]
Prize = Literal["cup", "medal", "diploma", "keepsake"]


class About(Table):
    title: Text
    basis: Text | None = None
    """What the file rests on, when that is not the whole regulation."""
    organisers: tuple[Text, ...] = ()
    venue: Text | None = None
    disciplines: tuple[Discipline, ...] = ()


class Deadline(Table):
    """`day` days after the day of the start, through the whole minute `time`, UTC."""

    day: Days
    time: Annotated[str, Field(pattern=r"^([01]\d|2[0-3]):[0-5]\d$")] = "23:59"

    def ends(self, start: datetime) -> datetime:
        """The first moment that is too late."""
        hour, minute = map(int, self.time.split(":"))
        return start.replace(hour=hour, minute=minute, second=0, microsecond=0) + timedelta(days=self.day, minutes=1)


class FileName(Table):
    extensions: Annotated[tuple[Annotated[str, Field(pattern=r"^[A-Za-z0-9]{1,8}$")], ...], Field(min_length=1)]
    required: bool = False


class Logs(Rule):
    deadline: Deadline = Field(default_factory=lambda: Deadline(day=7))
    check_deadline: Deadline | None = None
    """Late logs are taken for checking only, until this."""
    late_after_results: bool = True
    """Whether the chief judge may still admit a late log once results are published."""
    formats: Annotated[tuple[Format, ...], Field(min_length=1)] = ("ermak",)
    file_name: FileName | None = None
    personal: tuple[PersonalField, ...] = ()

    @model_validator(mode="after")
    def _checking_ends_later(self) -> Self:
        late = self.check_deadline
        if late and (late.day, late.time) <= (self.deadline.day, self.deadline.time):
            mistake("rules_check_deadline", "check_deadline")
        return self


class Results(Rule):
    preliminary_days: Days | None = None
    """Counted from the last deadline for logs."""
    protest_days: Days = 10
    """Counted from the publication of preliminary results."""
    final_days: Days | None = None
    """Counted from the contest."""
    public_ubn: bool = True
    claimed_scores: bool = False
    """Shown from the deadline for the standings until the results."""
    missing_logs: bool = False
    """From the end of the contest until the results, the much-worked calls that have sent no log are listed."""


class Award(Table):
    places: Annotated[tuple[Annotated[int, Field(ge=1, le=100, strict=True)], ...], Field(min_length=1)]
    prizes: Annotated[tuple[Prize, ...], Field(min_length=1)]
    groups: tuple[Name, ...] = ()
    teams: bool = False
    overlays: tuple[Name, ...] = ()
    electronic: bool = False
    """Its diploma is only mailed, and not printed by the organisers."""


class Awards(Rule):
    min_entries: Count = 1
    certificates: bool = False
    """Every entrant gets one."""
    certificate_contacts: Count | None = None
    """Only one with so many credited contacts."""
    diploma_title: Text | None = None
    given: tuple[Award, ...] = ()
