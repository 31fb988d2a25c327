"""The sport rank that each entrant achieved, by the norms that the judges entered."""

from collections.abc import Iterable
from typing import cast

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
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


@transaction.atomic
def add_norm(norm: RankNorm, by: User | None) -> None:
    if not norm.worst_place and not norm.min_credited:
        raise NotAllowed(_("A norm needs a place or a number of credited contacts."))
    norm.save()
    _record(norm, by, "norm_added")


@transaction.atomic
def remove_norm(norm: RankNorm, by: User | None) -> None:
    norm.delete()
    _record(norm, by, "norm_removed")


def _record(norm: RankNorm, by: User | None, action: str) -> None:
    figures = {key: getattr(norm, key) or 0 for key in ("worst_place", "min_credited", "min_field")}
    audit.record(norm.contest, by, action, "", rank=norm.rank, table=norm.table, **figures)
