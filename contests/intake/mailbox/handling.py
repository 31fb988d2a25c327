"""Take the logs of stored letters. A letter's logs, its answer and its new state are one transaction."""

import logging
from dataclasses import replace

import msgspec
from django.db import InterfaceError, OperationalError, transaction
from django.utils import translation

from contests.errors import NotAllowed
from contests.intake.accept import Delivery, LogRefused, accept_log
from contests.intake.batch import by_station
from contests.intake.deadlines import timing
from contests.intake.mailbox.answers import is_answerable, language_of, send_receipts, send_refusal
from contests.intake.mailbox.letter.contents import Contents, contents_of
from contests.intake.mailbox.letter.parsing import Parsed
from contests.intake.mailbox.letter.problems import problem
from contests.intake.mailbox.letter.subject import group_in_subject
from contests.models import Contest, Letter, Submission
from contests.models.entries import new_token
from judging.advice.preview import Remark
from judging.decisions import Declaration
from judging.log import LogFile
from judging.reading import read_log

logger = logging.getLogger(__name__)


def handle_new_letters(contest: Contest) -> None:
    new = contest.letters.filter(state=Letter.State.NEW)
    for pk in list(new.order_by("received_at", "pk").values_list("pk", flat=True)):
        try:
            with transaction.atomic():
                if letter := new.select_for_update().filter(pk=pk).first():
                    _handle(letter)
        except (OperationalError, InterfaceError):
            raise  # the database's trouble, not the letter's: it stays new
        except Exception:
            logger.exception("Letter %s could not be handled, and is left to the judges", pk)
            problems = msgspec.to_builtins([problem("letter_damaged")])
            new.filter(pk=pk).update(state=Letter.State.WAITING, problems_data=problems)


def accept_logs(
    contest: Contest, logs: list[LogFile], subject: str, how: Delivery
) -> tuple[list[Submission], list[Remark]]:
    """Each station's files are delivered in the manner of `how`. One station's refusal leaves the others alone."""
    taken: list[Submission] = []
    problems: list[Remark] = []
    for files in by_station(contest.rules, logs):
        declared = Declaration(group_in_subject(contest.rules, read_log(files[0], contest.rules), subject))
        try:
            submission = accept_log(
                contest, replace(how, files=files, declaration=declared, token=new_token())
            ).submission
        except LogRefused as refusal:
            problems += refusal.remarks
        except NotAllowed as refusal:
            when = timing(contest, how.received_at)
            if when in ("early", "closed") and not how.by_judge:
                problems.append(problem(f"letter_{when}", files[0].name))
            else:
                problems.append(problem("as_worded", files[0].name, text=str(refusal)))
        else:
            taken += [submission] * (submission not in taken)
    return taken, problems


def _handle(letter: Letter) -> None:
    contest, parsed = letter.contest, Parsed.of(bytes(letter.raw))
    found = Contents(problems=[problem("letter_too_large")]) if letter.cut_short else contents_of(contest.rules, parsed)
    if not is_answerable(contest, parsed):
        # A bounce may return the very log that a judge sent to someone, so only a judge can tell whose it is.
        problems = [problem("letter_automatic")] if found.logs else []
        letter.state = Letter.State.WAITING if problems else Letter.State.AUTOMATIC
    else:
        with translation.override(language_of(contest, parsed, found.logs)):
            how = Delivery((), Submission.Channel.MAIL, letter.received_at, email=parsed.sender or None)
            taken, refusals = accept_logs(contest, found.logs, parsed.subject, how)
            problems = refusals + found.problems
            letter.submissions.add(*taken)
            letter.state = Letter.State.WAITING if problems else Letter.State.TAKEN
            letter.answered = send_receipts(parsed, taken)
            letter.answered |= bool(problems) and send_refusal(letter, parsed, problems)
    letter.problems_data = msgspec.to_builtins(problems)
    letter.save(update_fields=["state", "answered", "problems_data"])
