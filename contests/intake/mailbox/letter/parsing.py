"""What a letter says: who sent it, its text and its files, and whether a person wrote it."""

import hashlib
import logging
import re
from dataclasses import dataclass, field
from email.message import Message
from email.parser import BytesHeaderParser

from imap_tools.message import MailAttachment, MailMessage

from contests.intake.mailbox.letter.text import texts_of
from judging.log import LogFile
from judging.writing.text import one_line

logger = logging.getLogger(__name__)

_ROBOTS = re.compile(r"(mailer-daemon|postmaster|no[-_.]?reply|do[-_.]?not[-_.]?reply|bounces?)([-+].*)?@", re.I)
_ROBOTS_HEADERS = ("List-Id", "List-Unsubscribe", "X-Autoreply", "X-Autorespond", "X-Failed-Recipients", "X-Loop")
_ROBOTS_SUBJECTS = re.compile(r"(auto(matic)?[- ]?(reply|response)|out of office|автоответ|автоматический ответ)", re.I)
_MESSAGE_ID = re.compile(r"<[!-;=?-~]{1,250}>")
_ASIDES = re.compile(r'"[^"]*"|\([^()]*\)')
_ADDRESS = r'([^\s<>,;:@"]{1,64}@[^\s<>,;@"]+)'


@dataclass(frozen=True)
class Parsed:
    sender: str = ""
    subject: str = ""
    message_id: str = ""
    texts: list[str] = field(default_factory=list)
    files: list[LogFile] = field(default_factory=list)
    automatic: bool = False
    """A bounce, an auto-reply or a mailing. Answering one is how mail loops start."""
    damaged: bool = False

    @property
    def text(self) -> str:
        return self.texts[0] if self.texts else ""

    @classmethod
    def of(cls, raw: bytes) -> "Parsed":
        try:
            return _parse(MailMessage.from_bytes(raw))
        except Exception as error:  # the mail parser has no one way of failing, and no letter may stop the next
            logger.warning("A letter could not be parsed: %s", type(error).__name__)
            return cls(damaged=True)


def fingerprint_of(raw: bytes) -> str:
    """Of what the sender wrote. Servers add headers to a letter that is moved, and anyone can reuse a Message-ID."""
    head, _, body = raw.replace(b"\r\n", b"\n").partition(b"\n\n")
    headers = BytesHeaderParser().parsebytes(head)
    own = [" ".join(str(headers.get(name, "")).split()) for name in ("Message-ID", "From", "Date", "Subject")]
    return hashlib.sha256(ascii(own).encode() + body.rstrip()).hexdigest()


def _parse(mail: MailMessage) -> Parsed:
    sender, subject = one_line(_sender(mail))[:254], one_line(mail.subject)[:250]
    message_id = _MESSAGE_ID.search(str(mail.obj.get("Message-ID", "")))
    return Parsed(
        sender=sender,
        subject=subject,
        message_id=message_id[0] if message_id else "",
        texts=texts_of(mail.obj),
        files=[_file(part) for part in mail.obj.walk() if _is_file(part)],
        automatic=bool(_ROBOTS.match(sender) or _ROBOTS_SUBJECTS.match(subject)) or _marked_automatic(mail.obj),
    )


def _sender(mail: MailMessage) -> str:
    """By the standard, `Ivanov, Ivan <a@example.org>` is two senders, the first with no address."""
    written = _ASIDES.sub(" ", str(mail.obj.get("From", ""))[:2000])
    found = re.search(rf"<\s*{_ADDRESS}\s*>", written) or re.search(_ADDRESS, written)
    return found[1] if found else mail.from_


def _is_file(part: Message) -> bool:
    """A forwarded letter is not one: its own parts are met in their turn."""
    is_body = part.get_content_type() in ("text/plain", "text/html") and not part.get_filename()
    return not part.is_multipart() and not is_body


def _file(part: Message) -> LogFile:
    attachment = MailAttachment(part)
    name = one_line(re.split(r"[/\\]", attachment.filename)[-1])[-200:]
    return LogFile(name.strip(".") or "attachment", attachment.payload)


def _marked_automatic(message: Message) -> bool:
    def header(name: str) -> str:
        return str(message.get(name, "")).partition(";")[0].strip().lower()

    return (
        header("Auto-Submitted") not in ("", "no")
        or header("Precedence") in ("bulk", "junk", "list", "auto_reply")
        or header("Return-Path") == "<>"
        or message.get_content_type() == "multipart/report"
        or any(name in message for name in _ROBOTS_HEADERS)
    )
