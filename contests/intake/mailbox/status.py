"""What other pages show of a contest's mailbox."""

from datetime import UTC, datetime, time, timedelta

import msgspec

from contests.intake.mailbox.server.faults import fault_in_words
from contests.models import Contest, Letter, Mailbox

# Long enough to tell latecomers that they are late; short enough for next year's contest to use the same address.
AFTER_CLOSING = timedelta(days=30)


class Withheld(msgspec.Struct):
    """A letter that the server lists and will not hand over, with what it does tell of it."""

    folder: str
    uid: int
    tried_at: datetime
    tries: int = 0
    arrived: datetime | None = None
    sender: str = ""
    subject: str = ""


def withheld_letters(mailbox: Mailbox) -> list[Withheld]:
    return msgspec.convert(mailbox.withheld_data, list[Withheld])


def count_withheld(contest: Contest) -> int:
    return len(
        Mailbox.objects.filter(contest=contest, enabled=True).values_list("withheld_data", flat=True).first() or []
    )


def address_for_logs(contest: Contest) -> str:
    return Mailbox.objects.filter(contest=contest, enabled=True).values_list("address", flat=True).first() or ""


def letters_waiting(contest: Contest) -> int:
    return contest.letters.filter(state=Letter.State.WAITING).count()


def mailbox_fault(contest: Contest) -> str:
    """Why the mailbox could not be read last time; "" if it could, or if there is none."""
    mailbox = Mailbox.objects.filter(contest=contest, enabled=True).first()
    return fault_in_words(mailbox.fault) if mailbox else ""


def reading_window(mailbox: Mailbox) -> tuple[datetime, datetime]:
    """Letters that arrived outside it are none of this contest's business."""
    return datetime.combine(mailbox.since, time.min, UTC), mailbox.contest.rules.logs_close + AFTER_CLOSING
