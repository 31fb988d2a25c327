"""A simulated station: its header, what it sends, and its log as it grows."""

from random import Random
from string import ascii_uppercase

import maidenhead
from msgspec import Struct

from judging.log import Category, Exchange, Format, Line, Log, Operator
from judging.rules import Rules
from judging.rules.groups import find_group
from judging.rules.tables.air import ExchangeField
from judging.rules.tables.entrants import Group
from judging.rules.values import PART_OF_A_LOCATOR
from judging.simulation.cast.geography import Geography
from judging.simulation.cast.habits import Habits, habits_of
from judging.simulation.cast.people import make_address, make_club, make_operator
from judging.simulation.cast.roles import Role, is_in_a_table, listed_values
from judging.simulation.dialects import Dialect, choose_dialect, plain_marks
from judging.sport.subjects import FOREIGN


class Station(Struct, eq=False):
    call: str
    region: str
    group: Group | None
    """The group in which it is ranked."""
    log: Log
    dialect: Dialect
    modes: tuple[str, ...]
    bands: tuple[str, ...]
    fixed: Exchange
    """The values that never change; "" in place of the report and the serial."""
    activity: int
    clock: int
    """Minutes by which its clock is ahead, within the tolerance."""
    numbers_contacts: bool = True
    """It sends the serial, where the exchange has one."""
    habits: Habits | None = None
    transmitter: str = ""
    sends_log: bool = True
    serial: int = 0

    @property
    def is_observer(self) -> bool:
        return self.log.category.operators == "observer"

    def file_of(self, line: Line) -> tuple[str, str]:
        return self.call, line.band if self.log.format == "edi" else ""


class StationMaker:
    def __init__(self, rules: Rules, random: Random, untidy: float) -> None:
        self.rules, self.random, self.untidy = rules, random, untidy
        self.geography = Geography(rules, random, listed_values(rules, "call"))

    def make(self, role: Role) -> Station:
        rules, random, geography = self.rules, self.random, self.geography
        group = role.group or Group(name="any")
        observer = group.operators == "observer"
        call = role.call or (geography.new_observer if observer else geography.new_call)(role.region)
        town = geography.town(role.region, call)
        dialect = choose_dialect(rules, random, self.untidy, self._formats(role, call, observer))
        log = Log(
            "", dialect.format, dialect.encoding, call, [],
            category=self._category(role, group),
            contest=f"{plain_marks(rules.contest.title.ru)} (simulated)",
            location=role.region,
            locator=geography.locator_near(town),
            club=make_club(random) if self._has_club() else "",
            operators=self._crew(call, role.region, group),
            address=make_address(random, town.name),
            email=f"{call.lower().replace('/', '-')}@example.org",
        )  # fmt: skip
        sent = self._fields_sent(role.region)
        return Station(
            call, role.region, role.group if self._is_ranked(role) else None, log, dialect,
            modes=group.own_modes or rules.modes.allowed,
            bands=group.bands or rules.bands.allowed,
            fixed=tuple(self._fixed_value(f, role, log) if f in sent else "" for f in rules.exchange.fields),
            numbers_contacts=any(field.kind == "serial" for field in sent),
            activity=max(3, min(30, round(random.lognormvariate(2.3, 0.5)))) * (2 if role.call else 1),
            clock=int(rules.tolerance.minutes > 0 and random.random() < 0.2),
            habits=habits_of(rules, role.group, len(geography.calls)) if role.group and not observer else None,
            transmitter="0" * any(limit.per_transmitter and limit.binds(group.name) for limit in rules.limits),
        )  # fmt: skip

    def make_silent(self) -> Station:
        station = self.make(Role(self.random.choice(self.geography.regions)))
        station.sends_log = False
        return station

    def _formats(self, role: Role, call: str, observer: bool) -> list[Format]:
        """ADIF has no place for a group or a region, so it suits only a station whose call says it all."""
        unstated = find_group(self.rules, Log("", "adif", "", call, []), role.region)
        plain = unstated == role.group and not role.check_log and self.geography.atlas.of_call(call) == role.region
        formats = [name for name in self.rules.logs.formats if not observer and (plain or name != "adif")]
        return formats or ["ermak"]

    def _is_ranked(self, role: Role) -> bool:
        entrants = self.rules.entrants
        return not (
            (role.check_log and entrants.check_logs == "check")
            or role.call in entrants.unranked_calls
            or (role.region == FOREIGN and entrants.foreign == "check")
            or (role.sends_district and entrants.district_senders == "check")
        )

    def _category(self, role: Role, group: Group) -> Category:
        def asked(fact: str) -> str:
            check = group.when.on_facts.get(fact) if group.when else None
            return check.among[0] if check and check.among else ""

        return Category(
            texts=(group.name,) if self._is_ranked(role) and role.group else (),
            operators=group.operators or "single",
            mode=group.mode or "",
            power=group.power or "high",
            band=group.bands[0] if len(group.bands) == 1 else "",
            overlay=group.overlay or self._overlay(),
            station=asked("station"),
            transmitter=asked("transmitter"),
            assisted=bool(group.when and "assisted" in group.when.on_facts),
            check_log=role.check_log,
        )

    def _overlay(self) -> str:
        checks = (
            part.on_facts.get("overlay") for table in self.rules.overlays if table.when for part in table.when.parts
        )
        named = [check.among[0] for check in checks if check and check.among]
        return self.random.choice(named) if named and self.random.random() < 0.3 else ""

    def _has_club(self) -> bool:
        return self.rules.has_club_teams or "club" in self.rules.logs.personal or self.random.random() < 0.5

    def _crew(self, call: str, region: str, group: Group) -> list[Operator]:
        oldest = group.max_age or max(75, group.min_age or 0)
        youngest = min(oldest, max(group.min_age or 12, self.rules.entrants.min_age or 12))
        calls, (fewest, most) = [call], self.rules.entrants.crew
        if group.operators == "multi":
            calls = [
                self.geography.new_call(region)
                for _ in range(self.random.randint(max(2, fewest), max(2, fewest, min(most, 5))))
            ]
        today = self.rules.period.start.date()
        return [make_operator(self.random, own, self.random.randint(youngest, oldest), today) for own in calls]

    def _fields_sent(self, region: str) -> list[ExchangeField]:
        sent = []
        with_tail = any(field.optional for field in self.rules.exchange.fields) and self.random.random() < 0.3
        for place in self.rules.exchange.places:
            open_to = [f for f in place if region in f.sent_by] or [f for f in place if not f.sent_by]
            if open_to and (with_tail or not place[0].optional):
                # Where the rules do not say who sends what, most stations send the first.
                sent.append(self.random.choice(open_to) if open_to[1:] and self.random.random() < 0.4 else open_to[0])
        return sent

    def _fixed_value(self, field: ExchangeField, role: Role, log: Log) -> str:
        random, locator = self.random, log.locator
        if field.kind in ("report", "serial"):
            return ""
        if field.kind == "coordinates":
            north, east = map(round, maidenhead.to_location(locator, center=True))
            return f"{abs(north)}{'NS'[north < 0]}{abs(east)}{'OW'[east < 0]}"
        if field.kind == "call":
            return self.geography.new_call(role.region)
        if field.kind == "district" or (field.kind == "square_or_district" and role.sends_district):
            return random.choice(self.rules.districts.in_use(role.region) or [f"{role.region}01"])
        if length := PART_OF_A_LOCATOR.get(field.kind):
            return locator[:length]
        if field.key in ("cq_zone", "itu_zone"):
            return str(getattr(self.rules.countries.locate(log.call), field.key) or 1)
        if (listed := listed_values(self.rules, field.key)) and (
            random.random() < 0.7 or is_in_a_table(self.rules, field.key)
        ):
            return random.choice(listed)
        if field.kind == "number":
            return str(random.randint(1, 10 ** min(3, field.length or 2) - 1))
        return role.region if field.length == 2 else "".join(random.choices(ascii_uppercase, k=field.length or 4))
