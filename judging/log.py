"""A log as the readers hand it over, whatever its format was."""

from datetime import date
from typing import Literal

from msgspec import Struct, structs

from judging.findings import Finding
from judging.verdicts import Verdict

Format = Literal["ermak", "edi", "adif"]
SportRank = Literal["", "none", "youth3", "youth2", "youth1", "3", "2", "1", "kms", "ms", "msmk", "zms"]
Sex = Literal["", "m", "f"]
_SON_OF, _DAUGHTER_OF = ("ич", "оглы", "улы", "ich", "ogly"), ("вна", "чна", "кызы", "vna", "chna", "kyzy")

# One value for each field of the contest's exchange, in the rules' order. Upper-case Latin without hyphens, numbers
# without leading zeros, "" where the log has none. A malformed received value stays; a malformed sent one is "".
Exchange = tuple[str, ...]


class LogFile(Struct, frozen=True):
    name: str
    data: bytes
    received: float = 0
    """Of two files for one call and band, the one received later counts."""


class Operator(Struct, frozen=True):
    surname: str = ""
    name: str = ""
    patronymic: str = ""
    birth_date: date | None = None
    birth_year: int | None = None
    """Set whenever it is known, with or without the full date."""
    sport_rank: SportRank = ""
    call: str = ""
    licence: str = ""
    coach: bool = False
    sex: Sex = ""
    """No log gives it, so it is set only where a judge entered it."""

    @property
    def known_sex(self) -> Sex:
        """As entered, or else as the patronymic tells."""
        patronymic = self.patronymic.lower()
        return self.sex or ("m" if patronymic.endswith(_SON_OF) else "f" if patronymic.endswith(_DAUGHTER_OF) else "")

    @property
    def full_name(self) -> str:
        return " ".join(filter(None, (self.surname, self.name, self.patronymic)))


class Category(Struct, frozen=True):
    """What the header says about the kind of entry. "" is "not stated"."""

    texts: tuple[str, ...] = ()
    """As written in CATEGORY, PSect and CATEGORY-OPERATOR, any of which may name the group."""
    operators: Literal["", "single", "multi", "observer"] = ""
    mode: str = ""
    """One mode's name; "" for a mixed entry too."""
    power: Literal["", "high", "low", "qrp"] = ""
    band: str = ""
    """One band's name; "" for all bands too."""
    overlay: str = ""
    check_log: bool = False
    station: str = ""
    transmitter: str = ""
    assisted: bool = False


class Line(Struct, eq=False):
    """One contact. Each stage fills in its own fields, in this order."""

    # Set by reading/. Only the judges' corrections and a partner's mode change them, and keep `as_logged`
    number: int
    text: str
    """As written. It is shown to the partner and may be published, so it never holds personal data."""
    owner: str
    """The log's call, whatever the line itself gives as its own."""
    khz: float = 0
    """0 for a bare band."""
    band: str = ""
    mode: str = ""
    time: int = 0
    call: str = ""
    sent: Exchange = ()
    received: Exchange = ()
    second_call: str = ""
    """An observer's line: `call` was heard sending `received`, and `second_call` sending `second_received`."""
    second_received: Exchange = ()
    verdict: Verdict = "ok"
    """A reader sets only "unreadable" and "excluded". An excluded line with no call confirms nothing."""
    transmitter: str = ""
    """Cabrillo's last column, 0 or 1."""

    # Set by entry.make_entry
    file: int = 0
    """Which of the entry's files holds the line."""

    # Set by pairing/
    partner: "Line | None" = None
    agreed: bool = False
    """The partner's line mirrors this one in everything, so there is nothing to compare."""

    # Set by checking/, with the final `verdict`
    as_logged: "Line | None" = None
    """The line before a correction changed what was read."""
    tour: int = 0
    """Counts from 1; 0 outside the contest."""
    credited: bool = False
    overruled: Verdict | None = None
    """The verdict that a judges' decision replaced."""

    # Set by scoring/; an observer's by checking/, which alone knows how many of its numbers were confirmed
    points: int = 0

    def keep_as_logged(self) -> "Line":
        """Call before correcting the line."""
        self.as_logged = self.as_logged or structs.replace(self)
        return self.as_logged


def meaning(line: Line) -> tuple[object, ...]:
    """What two writings of one contact have in common."""
    return line.time, line.band, line.mode, line.call, line.sent, line.received, line.second_call, line.second_received


class Log(Struct):
    file_name: str
    format: Format
    encoding: str
    call: str
    lines: list[Line]
    findings: list[Finding] = []
    category: Category = Category()
    contest: str = ""
    band: str = ""
    """Set when the file holds one band of an entry, as in EDI."""
    location: str = ""
    """LOCATION in upper-case Latin, hyphen kept."""
    locator: str = ""
    club: str = ""
    claimed_score: int | None = None
    operators: list[Operator] = []
    """Coaches included. From NAME or RName when the header lists nobody by name."""
    address: str = ""
    email: str = ""

    def copied(self) -> "Log":
        """Judging writes on the lines, so a log that is judged twice needs its own."""
        return structs.replace(self, lines=list(map(structs.replace, self.lines)))
