"""When a simulated station is on the air, and where: a timetable that keeps it within its group's limits."""

from typing import NamedTuple

from judging.rules import Rules
from judging.rules.tables.entrants import Group
from judging.sport.clock import to_minutes

_HOUR = 60


class Habits(NamedTuple):
    start: int
    minutes: int
    """It works only so long from the start."""
    tours: tuple[int, ...]
    channels: tuple[tuple[str, str], ...]
    """It takes these in turn; a blank mode is any."""
    block: int
    silence: int
    """At the start of each block, so that even a band that it came to late is not left too soon."""

    def allow(self, minute: int, tour: int, band: str, mode: str) -> bool:
        passed = minute - self.start
        if passed >= self.minutes or (self.tours and tour not in self.tours):
            return False
        turn, within = divmod(passed, self.block)
        # The last minute of a block is left free for a clock that is ahead.
        return not self.channels or (
            self.silence <= within < self.block - 1
            and self.channels[turn % len(self.channels)] in ((band, mode), (band, ""))
        )


def habits_of(rules: Rules, group: Group, shift: int) -> Habits | None:
    """None for a station that may do as it likes. `shift` says which channel it starts on."""
    limits = [limit for limit in rules.limits if limit.binds(group.name) and not limit.gap_minutes]
    if not (limits or group.tours):
        return None
    whole = rules.period.minutes
    silence = max((limit.stay_minutes or 0 for limit in limits), default=0)
    changes = [limit for limit in limits if limit.band_changes is not None]
    rarely = [whole // (x.band_changes + 1) + 1 for x in changes if x.band_changes is not None and x.per != "hour"]
    block = max(_HOUR, 3 * silence, *rarely, whole * any(limit.band_changes == 0 for limit in changes))
    modes = (group.own_modes or rules.modes.allowed) if any(limit.with_mode for limit in limits) else ("",)
    channels = [(band, mode) for band in group.bands or rules.bands.allowed for mode in modes]
    shift %= len(channels)
    return Habits(
        start=to_minutes(rules.period.start),
        minutes=min((limit.operating_minutes - 1 for limit in limits if limit.operating_minutes), default=whole),
        tours=group.tours,
        channels=(*channels[shift:], *channels[:shift]) if silence or changes else (),
        block=block,
        silence=silence,
    )
