"""The stored form of a report: one byte of format version, then zlib-compressed MessagePack."""

import zlib
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import msgspec

FORMAT = 1
T = TypeVar("T")
# Each waits its turn at the interpreter several times for one report, so a single one would fall behind.
_THREADS = 8


def pack(report: msgspec.Struct) -> bytes:
    return _compressed(msgspec.msgpack.encode(report))


def pack_all(reports: Iterable[msgspec.Struct]) -> list[bytes]:
    """zlib lets other threads run, so a second core compresses while this one makes the next reports."""
    with ThreadPoolExecutor(_THREADS) as threads:
        return list(threads.map(_compressed, map(msgspec.msgpack.encode, reports)))


def _compressed(encoded: bytes) -> bytes:
    return bytes([FORMAT]) + zlib.compress(encoded, level=1)


def unpack(blob: bytes | memoryview, kind: type[T]) -> T:
    if blob[0] != FORMAT:
        raise ValueError(f"A report of format {blob[0]} needs a newer release of Radiozachet.")
    return msgspec.msgpack.decode(zlib.decompress(blob[1:]), type=kind)


def holds_text(blob: bytes | memoryview, text: str) -> bool:
    """Whether one of the report's strings is exactly this. It is many times quicker than unpacking."""
    return msgspec.msgpack.encode(text) in zlib.decompress(blob[1:])
