"""Letters to entrants, each in its reader's language. The private link goes to the entry's own address alone."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from datetime import datetime, timedelta

from django.conf import settings
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import override

from contests.intake.status import status_in_words
from contests.language import current_language
from contests.limits import TooOften, spend_allowance
from contests.mail.outbox import mail_is_set_up, queue_mail
from contests.models import Entry, Protest, Publication, Submission
from contests.pointers import PERSONAL_FIELDS, missing_data
from judging.preview import preview
from judging.regions import FOREIGN
from judging.reports.problems import group_alike, problems_in
from judging.reports.standings import Standing
from judging.words import explain

_PROBLEMS_LISTED = 50
_SAID_BY_THE_STATUS = ("status_late", "status_check_log")


def private_link(entry: Entry) -> str:
    return settings.SITE_URL + reverse("my_entry", args=[entry.token])


def spend_letter(address: str) -> None:
    """Raises `TooOften`. For letters that anyone can set off; those that judges cause are never held back."""
    spend_allowance(f"letters:{address.lower()}", settings.LETTERS_PER_HOUR)


def send_receipt(submission: Submission, headers: Mapping[str, str] | None = None) -> bool:
    """Says whether the sender gets a letter. A held version is also announced to the holder of the private link."""
    if not mail_is_set_up():
        return False
    entry, held = submission.entry, submission.state == Submission.State.HELD
    to_owner = submission.from_owner
    if held and not to_owner:
        _ask_to_confirm(submission)
    to = entry.email if to_owner else submission.email
    if not (to and _may_write_to(to)):
        return False
    with override(entry.language if submission.own else current_language()):
        status = status_in_words(submission)
        paragraphs = [f"{status}.", _facts(submission)]
        if to_owner:
            paragraphs += [_("The earlier log counts until you confirm this one on your page.")] * held
            paragraphs.append(_link_paragraph(entry))
        elif held:
            paragraphs.append(_held_back())
        once = f"receipt:{submission.pk}:{(headers or {}).get('In-Reply-To', '')}"
        return _write(entry, to, status, [*paragraphs, *_problems(submission)], once, headers)


def send_link(entry: Entry) -> bool:
    """Says whether there was a way to send it."""
    with override(entry.language):
        return _write(entry, entry.email, _("The link to your page"), [_link_paragraph(entry)])


def send_protest_answer(protest: Protest) -> None:
    entry = protest.entry
    with override(entry.language):
        upheld = protest.state == Protest.State.UPHELD
        subject = _("Your protest was upheld") if upheld else _("Your protest was rejected")
        paragraphs = [
            f"{subject}.",
            _("The protest of %(moment)s:") % {"moment": _minute(protest.filed_at)} + f"\n{protest.summary}",
            _("The judges' answer:") + f"\n{protest.answer}",
            *[_("Any change of score will appear in the next publication of results.")] * upheld,
            _link_paragraph(entry),
        ]
        _write(entry, entry.email, subject, paragraphs, once=f"protest:{protest.pk}")


def announce_results(publication: Publication) -> None:
    contest = publication.contest
    if contest.publication != publication or not mail_is_set_up():
        return
    standings = {standing.call: standing for standing in publication.run.standings.entries}
    for entry in contest.entries.exclude(email="").order_by("pk"):
        if standing := standings.get(entry.call):
            with override(entry.language):
                paragraphs = [*_results(publication, standing), _link_paragraph(entry)]
                once = f"results:{publication.pk}:{entry.pk}"
                _write(entry, entry.email, publication.get_kind_display(), paragraphs, once)


def _ask_to_confirm(submission: Submission) -> None:
    """It names nothing of the other sender."""
    entry = submission.entry
    if not (entry.email and _may_write_to(entry.email)):
        return
    with override(entry.language):
        came = _(
            "Another log for %(call)s came on %(moment)s, without your private link. Your earlier log still counts."
        )
        paragraphs = [
            came % {"call": entry.call, "moment": _minute(submission.received_at)},
            _("If you sent it, confirm it on your page. If not, decline it there."),
            _link_paragraph(entry),
        ]
        _write(entry, entry.email, _("Did you send another log?"), paragraphs, once=f"confirm:{submission.pk}")


def _facts(submission: Submission) -> str:
    facts = {
        _("Call"): submission.entry.call,
        _("Group"): submission.claimed_group,
        _("Contacts claimed"): str(submission.claimed_contacts),
        _("Claimed score"): str(submission.claimed_score),
        _("Time of receipt"): f"{submission.received_at:%d.%m.%Y %H:%M:%S} UTC",
        _("Checksum (SHA-256)"): submission.checksum,
    }
    return "\n".join(f"{title}: {value}" for title, value in facts.items() if value)


def _problems(submission: Submission) -> Iterator[str]:
    contest, language = submission.entry.contest, current_language()
    files = [file.as_log_file() for file in submission.files.order_by("pk")]
    seen = preview(contest.rules, files, submission.declaration(contest))
    if seen.entry and (reason := seen.entry.status_reason) and reason.code not in _SAID_BY_THE_STATUS:
        yield explain(reason, language)
    # The form asks for these itself, and takes "none" for an answer.
    if seen.entry and seen.entry.group and submission.own and submission.channel == Submission.Channel.MAIL:
        crew = [person for person in submission.operators if not person.coach]
        of_station = {"address": submission.address, "club": seen.entry.club}
        if missing := missing_data(contest.rules, crew, of_station, seen.entry.region == FOREIGN):
            advice = _("The regulation also asks for: %(fields)s. To add this, upload the same file on your page.")
            yield advice % {"fields": ", ".join(str(PERSONAL_FIELDS[name]) for name in missing)}
    if problems := group_alike(problems_in(contest.rules, seen, language)):
        # What costs points must not be buried under slips that were put right.
        problems.sort(key=lambda alike: alike.first.level == "repair")
        listed = [f"- {problem.in_words(language)}" for problem in problems[:_PROBLEMS_LISTED]]
        yield "\n".join([_("Remarks on the log:"), *listed])
        if len(problems) > _PROBLEMS_LISTED:
            yield (
                _("The practice check lists the rest:")
                + f"\n{settings.SITE_URL}{reverse('practice', args=[contest.slug])}"
            )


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
    contacts = _("Contacts credited: %(credited)s of %(claimed)s.") % values
    yield f"{standing.reason(current_language()) if standing.place is None else ranked}\n{contacts}"
    if publication.protests_until and publication.takes_protests:
        until = _minute(publication.protests_until - timedelta(minutes=1))
        yield _("If you disagree, file a protest from your page by %(moment)s.") % {"moment": until}
    yield _("All results:") + f"\n{settings.SITE_URL}{reverse('results', args=[publication.contest.slug])}"


def _held_back() -> str:
    return _("This call already has a log. Yours will count if the first sender confirms it or the judges choose it.")


def _link_paragraph(entry: Entry) -> str:
    warning = _("Keep this letter, and give the link to nobody: it works in place of a password.")
    return "\n".join([_("Your page, with your log's status and results:"), private_link(entry), warning])


def _may_write_to(address: str) -> bool:
    with suppress(TooOften):
        spend_letter(address)
        return True
    return False


def _write(
    entry: Entry,
    to: str,
    subject: str,
    paragraphs: Iterable[str],
    once: str = "",
    headers: Mapping[str, str] | None = None,
) -> bool:
    contest = entry.contest
    signature = [_("73! The panel of judges"), contest.contact_email]
    body = "\n\n".join([str(contest), *paragraphs, "\n".join(signature).strip()]) + "\n"
    reply_to = {"Reply-To": contest.contact_email} if contest.contact_email else {}
    subject = f"{entry.call}: {subject} — {contest.title}"
    return queue_mail(to, subject, body, headers={**reply_to, **(headers or {})}, once=once) is not None


def _minute(moment: datetime) -> str:
    return f"{moment:%d.%m.%Y %H:%M} UTC"
