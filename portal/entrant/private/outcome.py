"""What published results mean for one station, on its own page and on its club's."""

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from contests.documents.awards import sheets_by_call
from contests.language import current_language
from contests.models import Entry, Publication, Submission
from judging.reports.awards import is_contested
from judging.reports.standings import Standing


class Outcome(NamedTuple):
    standing: Standing
    reason: str
    """Why it has no place."""
    outdated: Submission | None
    """The version that was judged, if another log counts now."""
    no_diploma: str
    """Why final results give it none."""


def outcomes(publication: Publication, entries: Sequence[Entry]) -> dict[str, Outcome]:
    """By call. An entry that the results lack has none."""
    standings = {one.call: one for one in publication.run.standings.entries}
    judged, sheets = publication.run.inputs.submissions, sheets_by_call(publication)
    earlier = Submission.objects.in_bulk(
        {judged.get(one.call) for one in entries} - {None, *(e.current_id for e in entries)}
    )
    return {
        entry.call: Outcome(
            standing,
            standing.reason(current_language()),
            _if_outdated(earlier.get(judged.get(entry.call)), entry),
            _why_no_diploma(publication, standing) if publication.is_final and entry.call not in sheets else "",
        )
        for entry in entries
        if (standing := standings.get(entry.call))
    }


def _if_outdated(judged: Submission | None, entry: Entry) -> Submission | None:
    """A judge who corrects a name makes a new version of the very same log."""
    parts = ("checksum", "group", "region", "club", "check_log")
    return judged if judged and any(getattr(judged, part) != getattr(entry.current, part) for part in parts) else None


def _why_no_diploma(publication: Publication, standing: Standing) -> str:
    rules = publication.run.rules
    if not standing.place:
        return _("There is no diploma, as the log has no place in the standings.")
    if not is_contested(rules, len(publication.run.standings.ranked_in(standing.group or ""))):
        words = _("There is no diploma: the group has fewer entrants than the %(least)s that the regulation requires.")
        return words % {"least": rules.awards.min_entries}
    return _("The regulation gives no diploma for this place in this group.")
