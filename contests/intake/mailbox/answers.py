"""Answer a letter, in such a way that no two robots can go on answering each other."""

import re
from collections.abc import Sequence
from contextlib import suppress
from email.utils import parseaddr

from django.conf import settings
from django.utils.translation import gettext as _
from django.utils.translation import override

from contests.allowances import TooOften, spend_allowance
from contests.intake.deadlines import timing
from contests.intake.mailbox.letter.parsing import Parsed
from contests.intake.mailbox.letter.problems import in_words
from contests.intake.mailbox.status import address_for_logs
from contests.intake.receipts import send_receipt
from contests.links import site_link
from contests.mail.letters import spend_letter
from contests.mail.outbox import queue_mail
from contests.models import Contest, Letter, Mailbox, Submission
from judging.advice.preview import Remark
from judging.log import LogFile
from judging.reading import read_log
from judging.reading.calls import is_call, spelt_call
from judging.rules.regions import Atlas
from judging.sport.subjects import FOREIGN

# An hourly limit would not stop a slow robot, so one address gets only so many refusals in a contest.
REFUSALS_PER_SENDER = 10
# From can be forged, and each answer then lands on a stranger.
REFUSALS_PER_HOUR = 100
_PROBLEMS_LISTED = 20


def is_answerable(contest: Contest, parsed: Parsed) -> bool:
    """Not a robot's letter, and not one of the portal's own that found its way back."""
    own = [
        parseaddr(settings.DEFAULT_FROM_EMAIL)[1],
        *Mailbox.objects.filter(contest=contest).values_list("address", flat=True),
    ]
    return not parsed.automatic and parsed.sender.lower() not in {address.lower() for address in own if address}


def language_of(contest: Contest, parsed: Parsed, logs: Sequence[LogFile]) -> str:
    """English for a foreign station that wrote no word of Russian."""
    calls = [read_log(logs[0], contest.rules).call] if logs else list(map(spelt_call, parsed.subject.split()))
    call = next(filter(is_call, calls), "")
    foreign = call and contest.rules.kept(Atlas).of_call(call) == FOREIGN
    return "en" if foreign and not re.search("[а-яё]", parsed.subject + parsed.text, re.I) else settings.LANGUAGE_CODE


def send_receipts(parsed: Parsed, taken: Sequence[Submission]) -> bool:
    """Like the two below, says whether the sender gets a letter."""
    sent = [send_receipt(submission, _reply_headers(parsed)) for submission in taken]
    return any(sent)


def send_refusal(letter: Letter, parsed: Parsed, problems: Sequence[Remark]) -> bool:
    contest = letter.contest
    closed = timing(contest, letter.received_at) == "closed"
    if closed and all(remark.finding.code == "letter_without_log" for remark in problems):
        return False  # by now it is more likely a question or a protest
    if not _may_refuse(contest, parsed.sender):
        return False
    partly = letter.submissions.exists()
    subject = _("Some files of your letter were not taken") if partly else _("Your log was not taken")
    paragraphs = [
        f"{subject}.",
        _("Your letter came on %(moment)s UTC.") % {"moment": f"{letter.received_at:%d.%m.%Y %H:%M:%S}"},
        "\n".join(f"- {in_words(remark)}" for remark in problems[:_PROBLEMS_LISTED]),
        _("The letter is kept, and the judges will read it."),
    ]
    if not closed:
        advice = _("You can send a corrected log in reply, or upload it here and see at once that it is understood:")
        paragraphs.append(f"{advice}\n{site_link('upload', contest.slug)}")
    return _write(contest, parsed, subject, paragraphs)


def send_judges_reply(contest: Contest, parsed: Parsed, text: str) -> bool:
    if not is_answerable(contest, parsed):
        return False
    with override(language_of(contest, parsed, [])):
        return _write(contest, parsed, _("The judges' reply to your letter"), [text], {"Auto-Submitted": "no"})


def _may_refuse(contest: Contest, sender: str) -> bool:
    refused = contest.letters.filter(sender__iexact=sender, answered=True).exclude(problems_data=[])
    if sender and refused.count() < REFUSALS_PER_SENDER:
        with suppress(TooOften):
            spend_letter(sender)
            spend_allowance(f"refusals:{contest.pk}", REFUSALS_PER_HOUR)
            return True
    return False


def _write(
    contest: Contest, parsed: Parsed, subject: str, paragraphs: list[str], headers: dict[str, str] | None = None
) -> bool:
    """To From and never to Reply-To, with nothing of the letter's text: the portal must be of no use to a spammer."""
    body = "\n\n".join([str(contest), *paragraphs, _("73! The panel of judges")]) + "\n"
    reply_to = {"Reply-To": address} if (address := address_for_logs(contest)) else {}
    headers = {**_reply_headers(parsed), **reply_to, **(headers or {})}
    return queue_mail(parsed.sender, f"{subject} — {contest.title}", body, headers=headers, contest=contest) is not None


def _reply_headers(parsed: Parsed) -> dict[str, str]:
    thread = dict.fromkeys(("In-Reply-To", "References"), parsed.message_id) if parsed.message_id else {}
    return {"Auto-Submitted": "auto-replied", **thread}
