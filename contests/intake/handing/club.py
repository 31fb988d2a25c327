"""A coach's logs: one link and one letter for all of them."""

import hashlib
from base64 import urlsafe_b64encode
from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from contests.intake.receipts import ask_to_confirm, facts_in_words
from contests.intake.status import status_in_words
from contests.links import site_link
from contests.mail.letters import may_write_to, write_letter
from contests.mail.outbox import mail_is_set_up
from contests.models import ClubLog, Contest, Entry, Submission


class ClubStation(NamedTuple):
    entry: Entry
    version: Submission
    """The one that counts if the coach holds the entry's link; otherwise the last that the coach sent."""
    holds_link: bool

    @property
    def status(self) -> str:
        return status_in_words(self.version)


def station_token(club_token: str, call: str) -> str:
    """The coach's link opens each station's, but not the reverse; and one that the judges revoke is lost to both."""
    return urlsafe_b64encode(hashlib.sha256(f"{club_token}/{call}".encode()).digest()[:24]).decode()


def club_link(club_token: str) -> str:
    return site_link("my_club", club_token)


def stations_of(club_token: str) -> list[ClubStation]:
    related = ("submission__entry__contest__rules_version", "submission__entry__current__entry__contest__rules_version")
    logs = ClubLog.objects.filter(token=club_token).select_related(*related).order_by("submission__entry__call", "pk")
    stations = {}
    for log in logs:
        entry = log.submission.entry
        holds_link = entry.token == station_token(club_token, entry.call)
        stations[entry.pk] = ClubStation(entry, (holds_link and entry.current) or log.submission, holds_link)
    return list(stations.values())


def record_club(contest: Contest, club_token: str, versions: Sequence[Submission], email: str) -> bool:
    """Says whether the coach gets a letter. Safe to repeat."""
    ClubLog.objects.bulk_create((ClubLog(token=club_token, submission=one) for one in versions), ignore_conflicts=True)
    if not mail_is_set_up():
        return False
    for version in versions:
        if version.state == Submission.State.HELD and not version.own:
            ask_to_confirm(version)
    if not (email and may_write_to(email)):
        return False
    subject = _("Logs received: %(count)s") % {"count": len(versions)}
    warning = _("Keep this letter, and give the link to nobody: it works in place of a password.")
    paragraphs = [
        "\n".join([_("One page for all these logs, with their status and results:"), club_link(club_token), warning]),
        *(f"{status_in_words(version)}.\n{facts_in_words(version)}" for version in versions),
    ]
    sent = hashlib.sha256(f"{club_token}{sorted(version.pk for version in versions)}".encode()).hexdigest()
    return write_letter(contest, email, subject, paragraphs, once=f"club:{sent}")
