"""The letter that answers a log."""

from collections.abc import Iterator, Mapping

from django.utils.translation import gettext as _
from django.utils.translation import override

from contests.intake.consent.standing import consent_request
from contests.intake.personal_data import PERSONAL_FIELDS, missing_data
from contests.intake.status import status_in_words
from contests.language import current_language
from contests.links import site_link
from contests.mail.letters import link_paragraph, may_write_to, minute_in_words, write_to_entrant
from contests.mail.outbox import mail_is_set_up
from contests.models import Submission
from judging.advice.preview import preview
from judging.reports.problems import group_alike, problems_in
from judging.sport.subjects import FOREIGN
from judging.words import explain

_PROBLEMS_LISTED = 50


_SAID_BY_THE_STATUS = ("status_late", "status_check_log")


def send_receipt(submission: Submission, headers: Mapping[str, str] | None = None) -> bool:
    """Says whether the sender gets a letter. A held version is also announced to the holder of the private link."""
    if not mail_is_set_up():
        return False
    entry, held = submission.entry, submission.state == Submission.State.HELD
    to_owner = submission.from_owner
    if held and not to_owner:
        ask_to_confirm(submission)
    to = entry.email if to_owner else submission.email
    if not (to and may_write_to(to)):
        return False
    with override(entry.language if submission.own else current_language()):
        status = status_in_words(submission)
        paragraphs = [f"{status}.", facts_in_words(submission)]
        if to_owner:
            paragraphs += [_("The earlier log counts until you confirm this one on your page.")] * held
            paragraphs += [link_paragraph(entry), *consent_request(submission)]
        elif held:
            paragraphs.append(_held_back())
        once = f"receipt:{submission.pk}:{(headers or {}).get('In-Reply-To', '')}"
        return write_to_entrant(entry, to, status, [*paragraphs, *_problems(submission)], once, headers)


def ask_to_confirm(submission: Submission) -> None:
    """It names nothing of the other sender."""
    entry = submission.entry
    if not (entry.email and may_write_to(entry.email)):
        return
    with override(entry.language):
        came = _(
            "Another log for %(call)s came on %(moment)s, without your private link. Your earlier log still counts."
        )
        paragraphs = [
            came % {"call": entry.call, "moment": minute_in_words(submission.received_at)},
            _("If you sent it, confirm it on your page. If not, decline it there."),
            link_paragraph(entry),
        ]
        write_to_entrant(
            entry, entry.email, _("Did you send another log?"), paragraphs, once=f"confirm:{submission.pk}"
        )


def facts_in_words(submission: Submission) -> str:
    group = submission.entry.contest.rules.group(submission.claimed_group)
    about = f" ({group.title.in_language(current_language())})" if group and group.title else ""
    facts = {
        _("Call"): submission.entry.call,
        _("Group"): submission.claimed_group + about,
        _("Contacts claimed"): str(submission.claimed_contacts),
        _("Claimed score"): str(submission.claimed_score),
        _("Time of receipt"): f"{submission.received_at:%d.%m.%Y %H:%M:%S} UTC",
        _("Checksum (SHA-256)"): submission.checksum,
    }
    lines = [f"{title}: {value}" for title, value in facts.items() if value]
    return "\n".join(
        lines + [_("The claimed score is 0: as it stands, the log earns nothing.")] * earns_nothing(submission)
    )


def earns_nothing(submission: Submission) -> bool:
    """A check log is not meant to."""
    return bool(submission.claimed_group) and not submission.claimed_score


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
            yield _("The practice check lists the rest:") + f"\n{site_link('practice', contest.slug)}"


def _held_back() -> str:
    return _("This call already has a log. Yours will count if the first sender confirms it or the judges choose it.")
