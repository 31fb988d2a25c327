"""The stored form of a report: one byte of format version, then zlib-compressed MessagePack."""

import zlib
from typing import TypeVar

import msgspec

FORMAT = 1
T = TypeVar("T")


def pack(report: msgspec.Struct) -> bytes:
    return bytes([FORMAT]) + zlib.compress(msgspec.msgpack.encode(report), level=1)


def unpack(blob: bytes | memoryview, kind: type[T]) -> T:
    if blob[0] != FORMAT:
        raise ValueError(f"A report of format {blob[0]} needs a newer release of Radiozachet.")
    return msgspec.msgpack.decode(zlib.decompress(blob[1:]), type=kind)
