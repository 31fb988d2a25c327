"""File and answer protests against preliminary results."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.models import Contest, Entry, Protest, Publication
from contests.review.decisions import make_decisions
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
    publication = _contested(contest)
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
    audit.record(contest, recorded_by, "protest_filed", call=entry.call, number=protest.number)
    return protest


@transaction.atomic
def record_protest(contest: Contest, call: str, text: str, by: User | None, filed_at: datetime) -> Protest:
    """One that reached a judge, perhaps from a station that has no log here: its log may be what was lost."""
    if entry := contest.entries.filter(call=call).first():
        return file_protest(entry, text, (), by, filed_at)
    publication = _contested(contest)
    same = contest.protests.filter(call=call, state=Protest.State.OPEN, text=text).first()
    protest = same or contest.protests.create(
        publication=publication, call=call, text=text, recorded_by=by, filed_at=filed_at
    )
    if not same:
        audit.record(contest, by, "protest_filed", call=call, number=protest.number)
    return protest


def _contested(contest: Contest) -> Publication:
    contest.lock()
    if contest.publication is None or contest.publication.is_final:
        raise NotAllowed(_("Protests are taken only against preliminary results."))
    return contest.publication


@transaction.atomic
def answer_protest(
    protest: Protest,
    by: User | None,
    upheld: bool,
    summary: str,
    answer: str,
    rulings: Sequence[Decision] = (),
    partly: bool = False,
    replace: Mapping[int, bool] | None = None,
) -> None:
    """Upholding makes the decisions in `rulings`, beside those already made on the protest."""
    if not (summary.strip() and answer.strip()):
        raise NotAllowed(_("Say what the protest is about, and give the panel's reasons."))
    contest, states = protest.contest, Protest.State
    make_decisions(contest, rulings if upheld else (), by, protest, replace)
    if not upheld and protest.decisions.filter(revoked_at=None).exists():
        raise NotAllowed(_("Decisions made on this protest still stand. Revoke them before rejecting it."))
    protest.refresh_from_db()
    protest.state = states.REJECTED if not upheld else states.PARTLY if partly else states.UPHELD
    protest.summary, protest.answer, protest.answered_by, protest.answered_at = summary, answer, by, timezone.now()
    protest.entry = protest.entry or contest.entries.filter(call=protest.call).first()
    protest.save()
    audit.record(contest, by, f"protest_{protest.state}", answer, call=protest.call, number=protest.number)
    send_protest_answer(protest)


def contested_lines(protest: Protest) -> dict[str, FoundLine]:
    """By contact, as they stood in the results that the protest is against."""
    ubn = protest.publication.run.ubn(protest.call) if protest.contacts else None
    if ubn is None:
        return {}
    contested = set(protest.contacts)
    return {key: FoundLine(ubn, i, ubn.lines[i]) for i, key in enumerate(ubn.contact_keys()) if key in contested}
