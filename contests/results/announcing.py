"""Tell each entrant their result by mail."""

from collections.abc import Iterator

from django.utils.translation import gettext as _
from django.utils.translation import override

from contests.intake.consent.standing import consent_request, unasked
from contests.language import current_language
from contests.links import site_link
from contests.mail.letters import link_paragraph, minute_in_words, write_to_entrant
from contests.mail.outbox import mail_is_set_up
from contests.models import Publication
from judging.reports.standings import Standing


def announce_results(publication: Publication) -> None:
    contest = publication.contest
    if contest.publication != publication or not mail_is_set_up():
        return
    standings = {standing.call: standing for standing in publication.run.standings.entries}
    to_ask = {pk for pk, _call, _person in unasked(contest)}
    for entry in contest.entries.exclude(email="").order_by("pk"):
        if standing := standings.get(entry.call):
            with override(entry.language):
                paragraphs = [*_results(publication, standing), link_paragraph(entry)]
                paragraphs += consent_request(entry.current) if entry.pk in to_ask and entry.current else []
                once = f"results:{publication.pk}:{entry.pk}"
                write_to_entrant(entry, entry.email, publication.get_kind_display(), paragraphs, once, bulk=True)


def _results(publication: Publication, standing: Standing) -> Iterator[str]:
    yield _("Final results are published.") if publication.is_final else _("Preliminary results are published.")
    if publication.reason:
        yield _("Reason for the correction: %(reason)s") % {"reason": publication.reason}
    values = {
        "call": standing.call,
        "place": standing.place,
        "group": standing.group,
        "score": standing.score.total,
        "credited": standing.credited,
        "claimed": standing.claimed,
    }
    ranked = _("%(call)s: place %(place)s in group %(group)s, score %(score)s.") % values
    if not publication.run.rules.groups[1:]:
        ranked = _("%(call)s: place %(place)s, score %(score)s.") % values
    contacts = _("Contacts credited: %(credited)s of %(claimed)s.") % values
    yield f"{standing.reason(current_language()) if standing.place is None else ranked}\n{contacts}"
    if publication.protests_through and publication.takes_protests:
        until = minute_in_words(publication.protests_through)
        yield _("If you disagree, file a protest from your page by %(moment)s.") % {"moment": until}
    yield _("All results:") + f"\n{site_link('results', publication.contest.slug)}"
