"""Carries a log from its arrival to its confirmation inside the form, so nothing is stored before the consent."""

from datetime import datetime

import msgspec
from django.core import signing

from contests.models import Contest
from contests.models.entries import new_token
from judging.findings import Finding
from judging.log import LogFile


class Envelope(msgspec.Struct, frozen=True):
    """Signed, so the sender can change neither the files nor the moment, nor use them for another contest."""

    files: list[LogFile]
    channel: str
    arrived_at: datetime
    token: str = msgspec.field(default_factory=new_token)
    region: str = ""
    """As chosen for a typed log: EDI has no place for it."""
    as_sent: list[LogFile] = []
    steps: list[Finding] = []
    """Of a log that was mended on the page: the files as they came, and what was done to them."""

    def seal(self, contest: Contest) -> str:
        return _signer(contest).sign_object(self, serializer=_Serializer, compress=True)


def open_envelope(contest: Contest, sealed: str) -> Envelope | None:
    try:
        envelope: Envelope = _signer(contest).unsign_object(sealed, serializer=_Serializer)
    except signing.BadSignature:
        return None
    return envelope


class _Serializer:
    def dumps(self, obj: object) -> bytes:
        return msgspec.msgpack.encode(obj)

    def loads(self, data: bytes) -> Envelope:
        return msgspec.msgpack.decode(data, type=Envelope)


def _signer(contest: Contest) -> signing.Signer:
    return signing.Signer(salt=f"envelope/1/{contest.pk}")
