"""File and answer protests against preliminary results."""

from collections.abc import Sequence
from datetime import datetime

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.models import Entry, Protest
from contests.review.decisions import make_decision
from contests.review.lines import FoundLine
from contests.review.protest_letters import send_protest_answer
from judging.decisions import Decision


@transaction.atomic
def file_protest(
    entry: Entry,
    text: str,
    contacts: Sequence[str] = (),
    recorded_by: User | None = None,
    filed_at: datetime | None = None,
) -> Protest:
    """A judge may record one that came another way, even after the window: rejecting it as late is an answer too."""
    contest = entry.contest
    contest.lock()
    publication = contest.publication
    if publication is None or publication.is_final:
        raise NotAllowed(_("Protests are taken only against preliminary results."))
    if not publication.takes_protests and recorded_by is None:
        raise NotAllowed(_("The time for protests is over."))
    if same := entry.protests.filter(state=Protest.State.OPEN, text=text, contacts=list(contacts)).first():
        return same
    protest = entry.protests.create(
        publication=publication,
        text=text,
        contacts=list(contacts),
        recorded_by=recorded_by,
        filed_at=filed_at or timezone.now(),
    )
    audit.record(contest, recorded_by, "protest_filed", call=entry.call, number=protest.pk)
    return protest


@transaction.atomic
def answer_protest(
    protest: Protest, by: User | None, upheld: bool, summary: str, answer: str, rulings: Sequence[Decision] = ()
) -> None:
    """Upholding makes the decisions in `rulings`."""
    if not (summary.strip() and answer.strip()):
        raise NotAllowed(_("Say what the protest is about, and give the panel's reasons."))
    contest = protest.entry.contest
    contest.lock()
    protest.refresh_from_db()
    if protest.state != Protest.State.OPEN:
        raise NotAllowed(_("This protest has already been answered."))
    protest.state = Protest.State.UPHELD if upheld else Protest.State.REJECTED
    protest.summary, protest.answer, protest.answered_by, protest.answered_at = summary, answer, by, timezone.now()
    protest.save()
    audit.record(contest, by, f"protest_{protest.state}", answer, call=protest.entry.call, number=protest.pk)
    for ruling in rulings if upheld else ():
        make_decision(contest, ruling, by, protest)
    send_protest_answer(protest)


def contested_lines(protest: Protest) -> dict[str, FoundLine]:
    """By contact, as they stood in the results that the protest is against."""
    ubn = protest.publication.run.ubn(protest.entry.call) if protest.contacts else None
    if ubn is None:
        return {}
    contested = set(protest.contacts)
    return {key: FoundLine(ubn, i, ubn.lines[i]) for i, key in enumerate(ubn.contact_keys()) if key in contested}
