"""The two consents in words. Each is a document of its own, and names operator, purpose, data and term."""

from typing import NamedTuple

from django.conf import settings
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.models import Consent, Contest, DataOperator


class ConsentText(NamedTuple):
    title: str
    clauses: list[tuple[str, str]]

    def __str__(self) -> str:
        return "\n".join([self.title, *(f"{heading}: {words}" for heading, words in self.clauses)])


def consent_text(contest: Contest, purpose: str, with_rank: bool = True) -> ConsentText:
    """In the active language. Whose consent it is stands beside it: on the form, on the paper, in the record."""
    operator = DataOperator.objects.first()
    if purpose == Consent.Purpose.HANDLING:
        title = _("Consent to the handling of personal data")
        aim = _("To judge a contest, write to me about it, and draw up its papers and awards: %(contest)s.")
        data = _(
            "Full name, call, date of birth, sex, sport rank, licence class, club, postal address, e-mail and "
            "whatever else my log and my letters hold."
        )
        use = _(
            "The operator collects, stores, corrects, uses and erases them, by computer and on paper. The judges of "
            "this contest see them, and may pass its papers to the sports federation and the sports authority."
        )
    else:
        title = _("Consent to the publication of personal data")
        aim = _("To publish the results of a contest: %(contest)s.")
        data = _("Surname, first name, patronymic and sport rank.") if with_rank else _("Full name only.")
        use = _(
            "Anyone can read them beside my call and result: in tables, protocols, diplomas, the search, station "
            "pages and the API. I set no other conditions. Without this consent my log is judged all the same, and "
            "the results show my call and no name."
        )
    unnamed = _("the organiser of the contest (its details have not been entered yet)")
    term = _("Until I withdraw it, on my private page or by writing to the operator or the judges.")
    return ConsentText(
        title,
        [
            (pgettext("consent", "Operator"), f"{operator.particulars}, {operator.email}" if operator else unnamed),
            (pgettext("consent", "Site"), settings.SITE_URL),
            (pgettext("consent", "Purpose"), aim % {"contest": contest}),
            (pgettext("consent", "Data"), data),
            (pgettext("consent", "What is done with them"), use),
            (pgettext("consent", "Term"), term),
        ],
    )
