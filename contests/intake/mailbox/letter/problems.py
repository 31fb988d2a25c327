"""Why a letter gave no log. Stored as findings, so that the sender and each judge read them in their own language."""

from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from judging.advice.preview import Remark
from judging.findings import Finding
from judging.words import explain_with_line

_SENTENCES = {
    "letter_without_log": _("No log was found in the letter. A link to a file is not enough: attach the file itself."),
    "letter_damaged": _("The letter could not be read automatically."),
    "letter_too_large": _("The letter is too large. Send the log alone, without photographs or other files."),
    "letter_overfull": _("One letter may hold %(files)s files and %(megabytes)s MB unpacked. Send several letters."),
    "letter_automatic": _(
        "The letter looks as if a robot or the portal itself sent it, so its log was not taken and it got no answer."
    ),
    "letter_early": _("The letter came before the contest began. Send the log after the contest."),
    "letter_closed": _("The letter came after the last deadline for logs. Only the judges can admit this log."),
}


def problem(code: str, file: str = "", **values: str | int) -> Remark:
    """The code `as_worded` carries a ready sentence as `text`."""
    return Remark(file, Finding(code, "refusal", values=values))


def in_words(remark: Remark) -> str:
    finding = remark.finding
    if finding.code == "as_worded":
        sentence = str(finding.values["text"])
    elif finding.code in _SENTENCES:
        sentence = _SENTENCES[finding.code] % finding.values
    else:
        sentence = explain_with_line(finding, current_language())
    return f"{remark.file}: {sentence}" if remark.file else sentence
