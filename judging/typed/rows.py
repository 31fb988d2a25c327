"""Turn one typed row into a contact, and say which of its cells are wrong."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, time
from typing import Literal, NamedTuple

from judging.log import Exchange, Line
from judging.reading.calls import is_call, may_be_call, spelt_call
from judging.reading.contacts.on_air import MINUTES, frequencies_in
from judging.rules import Rules
from judging.rules.tables.air import ExchangeField, Place, may_be_empty
from judging.rules.titles import field_title
from judging.rules.values import spread, typed_value, well_formed
from judging.sport.bands import NO_BAND
from judging.sport.clock import to_minutes
from judging.typed.sheet import Column, Row, Side, days_of, example_of
from judging.words import say

Level = Literal["error", "warning"]


class Note(NamedTuple):
    """An error must be put right. A warning need not be: a log records what happened, mistakes and all."""

    row: int | None
    cell: str
    level: Level
    text: str


def malformed(field: ExchangeField, written: str, language: str) -> str:
    title = field_title(field, language)
    return say("typed_malformed", language, written=written, field=title, example=example_of(field))


class RowReader:
    """`own` holds, by key, the values that the station sends in every contact."""

    def __init__(
        self, rules: Rules, columns: Sequence[Column], call: str, own: Mapping[str, str], language: str
    ) -> None:
        self.rules, self.call, self.own, self.language = rules, call, own, language
        self.columns = {column.key: column for column in columns}
        self.notes: list[Note] = []
        self._row: Row = {}
        self._index = self._last_time = 0

    def read(self, index: int, row: Row) -> Line | None:
        """None if the row has an error. The line's number is the row's index."""
        self._index, self._row, earlier = index, row, len(self.notes)
        line = Line(index, "", self.call, time=self._time())
        line.khz, line.band = self._frequency()
        line.mode = self._choice("mode") if "mode" in self.columns else self.rules.modes.allowed[0]
        line.call = self._call("call")
        if "second_call" in self.columns:
            line.sent, line.received = ("",) * len(self.rules.exchange.fields), self._heard("received")
            line.second_call, line.second_received = self._call("second_call"), self._heard("second")
            if not any((*line.received, *line.second_received)):
                self._note(list(self.columns)[-1], "error", "typed_nothing_heard")
        else:
            line.sent, line.received = self._exchange("sent"), self._exchange("received")
        return None if any(note.level == "error" for note in self.notes[earlier:]) else line

    def _time(self) -> int:
        days = [self._choice("day")] if "day" in self.columns else [day.isoformat() for day in days_of(self.rules)]
        written = self._cell("time")
        if (minute := MINUTES[written]) is None:
            self._note("time", "error", "bad_time" if written else "typed_no_time", written=written)
        if minute is None or not all(days):
            return 0
        # A contest of a day or less passes each time of day once, even across midnight.
        middle = to_minutes(self.rules.period.start) + (self.rules.period.minutes - 1) / 2
        midnights = (to_minutes(datetime.combine(datetime.fromisoformat(day), time.min, UTC)) for day in days)
        moment = min((midnight + minute for midnight in midnights), key=lambda moment: abs(moment - middle))
        if moment < self._last_time:
            self._note("time", "warning", "typed_earlier")
        self._last_time = moment
        return moment

    def _frequency(self) -> tuple[float, str]:
        written, bands = self._cell("band").replace(" ", ""), self.rules.bands.allowed
        if not written and len(bands) == 1:
            return 0, bands[0]
        found = frequencies_in(self.rules)[written]
        if not found or found[1] == NO_BAND:
            self._note("band", "error", "typed_bad_band" if written else "typed_no_band", written=written)
        return found or (0, "")

    def _choice(self, key: str) -> str:
        if (chosen := self._cell(key)) in self.columns[key].choices:
            return chosen
        self._note(key, "error", f"typed_no_{key}")
        return ""

    def _call(self, key: str) -> str:
        written = self._cell(key)
        call = spelt_call(written.replace(" ", ""))
        if not may_be_call(call):
            self._note(key, "error", "typed_bad_call" if written else "typed_no_call", written=written)
        elif not is_call(call):
            self._note(key, "warning", "odd_call", written=call)
        elif call == self.call:
            self._note(key, "warning", "typed_own_call")
        return call

    def _heard(self, side: Side) -> Exchange:
        """An observer may have heard one station's number only. A report that was filled in for it is then dropped."""
        fields = self.rules.exchange.fields
        if any(self._cell(f"{side}_{field.key}") for field in fields if field.kind != "report"):
            return self._exchange(side)
        return ("",) * len(fields)

    def _exchange(self, side: Side) -> Exchange:
        return tuple(value for place in self.rules.exchange.places for value in self._values(side, place))

    def _values(self, side: Side, place: Place) -> list[str]:
        key = f"{side}_{place[0].key}"
        if key not in self.columns:
            return [self.own.get(place[0].key, "")]
        values = spread(place, typed_value(place[0], self._cell(key)))
        for field, value in zip(place, values, strict=True):
            if value and not well_formed(field, value):
                level: Level = "error" if side == "sent" else "warning"
                self.notes.append(Note(self._index, key, level, malformed(field, self._cell(key), self.language)))
        if not any(values) and place[0].kind != "report" and not may_be_empty(place):
            code = "typed_sent_missing" if side == "sent" else "typed_received_missing"
            self._note(key, "warning", code, field=" / ".join(field_title(field, self.language) for field in place))
        return values

    def _cell(self, key: str) -> str:
        return self._row.get(key, "").strip()

    def _note(self, cell: str, level: Level, code: str, **values: str) -> None:
        self.notes.append(Note(self._index, cell, level, say(code, self.language, **values)))
