"""What the API answers with. The OpenAPI description is made from these, so the two cannot differ.

They are kept apart from the stored reports: a field may be added here, but never renamed or dropped.
"""

from datetime import datetime
from typing import Annotated

from msgspec import Meta, Struct

from judging.entry import Status
from judging.verdicts import Verdict

TooLate = Annotated[datetime, Meta(description="The first moment that is too late.")]


class Error(Struct):
    error: str


class Index(Struct):
    contests: str
    openapi: str
    series: str


class Publication(Struct):
    """A frozen set of results. `reason` says why it corrects the one before."""

    number: int
    kind: str
    published_at: datetime
    reason: str
    protests_until: TooLate | None


class Contest(Struct):
    """Every station, person and contact of a `simulated` one is made up. `publications` are oldest first."""

    slug: str
    title: str
    stage: Annotated[str, Meta(description="announced, open, judging, preliminary or final")]
    simulated: bool
    starts_at: datetime
    ends_at: TooLate
    logs_due: TooLate
    logs_close: TooLate
    bands: list[str]
    modes: list[str]
    groups: list[str]
    public_ubn: bool
    publications: list[Publication]
    url: str
    results_url: str | None
    series: Annotated[str | None, Meta(description="The slug of its series.")]


class Contests(Struct):
    """Newest first."""

    results: list[Contest]


class Operator(Struct):
    """`name` and `sport_rank` are empty without the person's consent to publication."""

    name: str
    call: str
    sport_rank: str
    coach: bool
    rank_achieved: str | None


class Entry(Struct):
    """`claimed` and `credited` count contacts. `reason` says why an entry is not ranked."""

    call: str
    status: Status
    reason: str | None
    group: str | None
    place: int | None
    region: str
    club: str
    operators: list[Operator]
    claimed: int
    credited: int
    claimed_score: int
    score: int
    rank_achieved: str | None
    ubn_url: str | None
    multiplier: Annotated[int | None, Meta(description="Null where the rules have none.")]
    share_confirmed: Annotated[int | None, Meta(description="Credited of claimed, in per cent, rounded down.")]
    best_km: Annotated[int | None, Meta(description="The longest credited contact, on VHF only.")]
    country: Annotated[str | None, Meta(description="A foreign station's, as its main prefix in cty.csv.")]


class Team(Struct):
    """`name` is a club's name, or the code of a region, a federal district or a country."""

    name: str
    score: int
    place: int
    members: list[str]


class RankTable(Struct):
    """A table in which sport ranks are earned; `places` are by call."""

    name: str
    places: dict[str, int]


class OverlayRow(Struct):
    """`name` is a call or a team's name; only a team has `members`."""

    name: str
    place: int
    score: int
    members: list[str]


class Overlay(Struct):
    """An extra table. `part` is the value of each fact that the overlay is split by."""

    name: str
    part: list[str]
    title: str
    rows: list[OverlayRow]


class Protest(Struct):
    call: str
    filed_at: datetime
    summary: str
    upheld: bool
    answer: str
    partly: bool
    number: int


class Results(Struct):
    contest: str
    simulated: bool
    publication: Publication
    entries: list[Entry]
    teams: list[Team]
    rank_tables: list[RankTable]
    overlays: list[Overlay]
    protests: list[Protest]


class Step(Struct):
    """One row of the sum behind a score; the last is the total."""

    title: str
    working: str
    value: int


class Decision(Struct):
    decision: str
    reason: str


class PartnerLine(Struct):
    call: str
    line: int
    text: str


class Line(Struct):
    """`line` counts from 1 in the file, and `points` leaves out bonuses. `cost` is what this line alone lost."""

    line: int
    file: Annotated[int, Meta(description="Which of the entry's per-band files, from 0.")]
    text: str
    time: datetime | None
    band: str
    mode: str
    call: str
    verdict: Verdict
    credited: bool
    points: int
    cost: int
    explanation: str | None
    partner: PartnerLine | None


class Ubn(Struct):
    contest: str
    simulated: bool
    publication: Publication
    entry: Entry
    sum: list[Step]
    decisions: list[Decision]
    lines: list[Line]
