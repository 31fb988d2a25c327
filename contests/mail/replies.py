"""Whose fault a mail server's refusal is. Servers report their own troubles with "permanent" codes too."""

import re
from enum import StrEnum
from smtplib import SMTPRecipientsRefused, SMTPResponseException, SMTPSenderRefused
from typing import NamedTuple

from judging.writing.text import one_line

_ADDRESS = re.compile(r"[^\s<>]{1,254}@[^\s<>]+")


class Cause(StrEnum):
    # Of one letter. Only the first is final.
    NO_SUCH_ADDRESS = "no_such_address"
    LETTER = "letter"
    # Of one letter, unless others meet it too.
    UNCLEAR = "unclear"
    # Of the server or of our account there.
    CONNECTION = "connection"
    LOGIN = "login"
    LIMIT = "limit"
    SENDER = "sender"
    NOT_SET_UP = "not_set_up"


# The first that fits the reply decides. The dotted codes are those of RFC 3463.
_SIGNS = [
    (Cause.LOGIN, r"^53[0458]|authenticat|authoriz"),
    (Cause.LETTER, r"\b[45]\.(2\.[23]|3\.4)\b|mailbox (is )?full|over quota|too (large|big)|size limit|gr[ae]ylist"),
    (Cause.LETTER, r"receiving mail"),  # Gmail, of a recipient who gets too much
    (Cause.LIMIT, r"\b[45]\.4\.5\b|limit|quota|too many"),
    (Cause.CONNECTION, r"^421"),
    (Cause.SENDER, r"\b5\.1\.[78]\b|sender|sendas|relay(ing)? (access|denied|not)|to relay|rcpthosts|client host"),
    (Cause.NO_SUCH_ADDRESS, r"^5\d\d (5\.(1\.([1236]|10)|2\.1)\b|unknown$)"),
    (Cause.NO_SUCH_ADDRESS, r"^5.*\b(no such|unknown|invalid|unroute?able) (user|mailbox|recipient|address)"),
    (Cause.NO_SUCH_ADDRESS, r"^5.*\b(user|mailbox|recipient) (is )?(unknown|not found|unavailable|does not exist)"),
    (Cause.LETTER, r"^4\d\d 4\.[12]\."),
]


class Setback(NamedTuple):
    cause: Cause
    reply: str
    """With no address in it, as it goes to the log and to the judges of every contest."""


def setback_of(error: Exception, connecting: bool = False) -> Setback:
    if isinstance(error, SMTPRecipientsRefused):
        code, text = next(iter(error.recipients.values()))
    elif isinstance(error, SMTPResponseException):
        code, text = error.smtp_code, error.smtp_error  # type: ignore[assignment]
    else:
        lost = connecting or isinstance(error, OSError)
        return Setback(Cause.CONNECTION if lost else Cause.LETTER, _clean(f"{type(error).__name__}: {error}"))
    reply = _clean(f"{code} {text.decode(errors='replace') if isinstance(text, bytes) else text}")
    cause = next((cause for cause, sign in _SIGNS if re.search(sign, reply, re.I)), Cause.UNCLEAR)
    if connecting and cause not in (Cause.LOGIN, Cause.LIMIT):
        cause = Cause.CONNECTION
    elif isinstance(error, SMTPSenderRefused) and cause in (Cause.NO_SUCH_ADDRESS, Cause.UNCLEAR):
        cause = Cause.SENDER  # no recipient has been named yet
    return Setback(cause, reply)


def _clean(reply: str) -> str:
    return _ADDRESS.sub("…", one_line(reply[:2000]))[:500]
