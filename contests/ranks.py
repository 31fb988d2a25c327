"""The sport rank that each entrant achieved, by the norms that the judges entered."""

from collections.abc import Iterable
from typing import cast

from contests.models import RankNorm, SportRanks
from judging.log import SportRank
from judging.reports.standings import Standings


def ranks_achieved(standings: Standings, norms: Iterable[RankNorm]) -> dict[str, SportRank]:
    """By call, the highest rank whose norm is met in any qualifying table."""
    credited = {entry.call: entry.credited for entry in standings.entries}
    achieved: dict[str, SportRank] = {}
    for norm in sorted(norms, key=lambda norm: SportRanks.values.index(norm.rank)):
        for table in standings.rank_tables:
            if norm.table in ("", table.name) and len(table.places) >= norm.min_field:
                for call, place in table.places.items():
                    if place <= (norm.worst_place or place) and credited[call] >= (norm.min_credited or 1):
                        achieved.setdefault(call, cast(SportRank, norm.rank))
    return achieved
