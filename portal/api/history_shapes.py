"""What the API says of series, stations and statistics. A field may be added, but never renamed or dropped."""

from datetime import date, datetime

from msgspec import Struct


class SeriesInList(Struct):
    slug: str
    title: str
    url: str


class AllSeries(Struct):
    results: list[SeriesInList]


class Winner(Struct):
    group: str
    call: str
    score: int
    date: date


class Edition(Struct):
    """An `imported` one comes from a results table, and has no `contest`."""

    date: date
    contest: str | None
    imported: bool
    final: bool
    entries: int
    winners: list[Winner]
    results_url: str


class Series(Struct):
    """`editions` are those with results, newest first. `seasons` are the addresses of their standings."""

    slug: str
    title: str
    simulated: bool
    rhythm: str
    editions: list[Edition]
    records: list[Winner]
    seasons: list[str]


class SeasonRow(Struct):
    """`name` is a call or a club. `points` has a place for each of the season's `editions`."""

    place: int
    name: str
    total: int
    points: list[int | None]
    diploma_url: str | None


class SeasonTable(Struct):
    clubs: bool
    group: str | None
    rows: list[SeasonRow]


class Season(Struct):
    """`reckoning` is `sum` or `scaled`. Without `best_of`, every edition counts."""

    series: str
    season: str
    reckoning: str
    best_of: int | None
    final: bool
    editions: list[date]
    tables: list[SeasonTable]


class Placing(Struct):
    """`call` is the entry's: on an operator's page it may be a crew's. `share_confirmed` is in per cent."""

    date: date
    contest: str | None
    series: str | None
    imported: bool
    final: bool
    call: str
    status: str
    group: str
    place: int | None
    group_size: int
    score: int
    claimed: int | None
    credited: int | None
    share_confirmed: int | None
    region: str
    club: str
    diplomas: int


class Imported(Struct):
    source: str
    entries: list[Placing]


class Station(Struct):
    """`name` is blank without the person's consent. `diplomas` includes seasons'. `results` are newest first."""

    call: str
    name: str
    wins: int
    diplomas: int
    share_confirmed: int | None
    best: list[Placing]
    results: list[Placing]


class Hit(Struct):
    call: str
    name: str
    url: str


class Hits(Struct):
    """`exact` says that the one result is the very call asked for."""

    exact: bool
    results: list[Hit]


class RegionCount(Struct):
    region: str
    title: str
    entries: int


class Accurate(Struct):
    call: str
    claimed: int
    credited: int


class LongContact(Struct):
    call: str
    partner: str
    km: int


class Statistics(Struct):
    """`activity` counts credited lines by band, for each of the `slots`; `errors` counts lost lines by verdict.

    `locators` lists the calls at each. Where reports are private it has bare squares, and `longest` is empty.
    """

    contest: str
    simulated: bool
    publication: int
    logs: int
    stations: int
    claimed: int
    credited: int
    slots: list[datetime]
    activity: dict[str, list[int]]
    regions: list[RegionCount]
    errors: dict[str, int]
    most_accurate: list[Accurate]
    longest: list[LongContact]
    locators: dict[str, list[str]]


class Measure(Struct):
    title: str
    own: int
    rival: int


class Difference(Struct):
    """What was credited to only one of the two."""

    title: str
    own: list[str]
    rival: list[str]


class Comparison(Struct):
    """`bands` and `times` count credited contacts, and `losses` lost ones."""

    call: str
    rival: str
    totals: list[Measure]
    bands: list[Measure]
    times: list[Measure]
    losses: list[Measure]
    differences: list[Difference]
