"""Logged times are whole minutes since 1970, UTC: cheap to subtract, compare and store."""

from datetime import UTC, datetime, timedelta

HOUR, DAY = 60, 24 * 60
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_MINUTE = timedelta(minutes=1)


def to_minutes(moment: datetime) -> int:
    return (moment - _EPOCH) // _MINUTE


def to_moment(minutes: int) -> datetime:
    return _EPOCH + minutes * _MINUTE
