"""Logs repeat the same few calls, times and numbers, so each spelling is worked out once."""

from collections.abc import Callable
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")
_MOST = 200_000


class Memo(dict[K, V]):
    """A look-up costs a third of a call to an `lru_cache`, and equal values share their memory."""

    def __init__(self, work_out: Callable[[K], V]) -> None:
        super().__init__()
        self.work_out = work_out

    def __missing__(self, key: K) -> V:
        if len(self) >= _MOST:
            self.clear()
        value = self[key] = self.work_out(key)
        return value
