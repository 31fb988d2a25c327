"""Letters about a protest."""

from django.utils.translation import gettext as _
from django.utils.translation import override

from contests.mail.letters import link_paragraph, minute_in_words, write_to_entrant
from contests.models import Protest
from judging.reports.explaining.sentences import contact_in_words


def acknowledge_protest(protest: Protest) -> None:
    if (entry := protest.entry) is None:
        return
    with override(entry.language):
        subject = _("Protest No. %(number)s has been received") % {"number": protest.number}
        contacts = "\n".join(contact_in_words(key, entry.language) for key in protest.contacts)
        paragraphs = [
            f"{subject}. " + _("The answer will appear on your page and come by e-mail."),
            _("The protest of %(moment)s:") % {"moment": minute_in_words(protest.filed_at)} + f"\n{protest.text}",
            *filter(None, [contacts]),
            link_paragraph(entry),
        ]
        write_to_entrant(entry, entry.email, subject, paragraphs, once=f"protest-filed:{protest.pk}")


def send_protest_answer(protest: Protest) -> None:
    if (entry := protest.entry) is None:
        return
    with override(entry.language):
        upheld = protest.state != Protest.State.REJECTED
        subject = _("Your protest was upheld") if upheld else _("Your protest was rejected")
        if protest.state == Protest.State.PARTLY:
            subject = _("Your protest was partly upheld")
        paragraphs = [
            f"{subject}.",
            _("The protest of %(moment)s:") % {"moment": minute_in_words(protest.filed_at)} + f"\n{protest.summary}",
            _("The judges' answer:") + f"\n{protest.answer}",
            *[_("Any change of score will appear in the next publication of results.")] * upheld,
            link_paragraph(entry),
        ]
        write_to_entrant(entry, entry.email, subject, paragraphs, once=f"protest:{protest.pk}:{protest.answered_at}")
