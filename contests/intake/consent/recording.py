"""Keep a consent, or its withdrawal."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from django.contrib.auth.models import User
from django.db import transaction

from contests import audit
from contests.intake.consent.persons import appearances, named, respelled
from contests.intake.consent.texts import consent_text
from contests.models import Consent, Contest, Entry, StoredDocument, Submission
from contests.models.privacy.consents import name_key
from contests.models.privacy.veil import Veil
from judging.log import Operator

Purpose, Way = Consent.Purpose, Consent.Way


@dataclass(frozen=True)
class Agreement:
    """Consent to handling, and to publication if it says so."""

    publication: bool = False
    with_rank: bool = True
    parents: Mapping[str, str] = field(default_factory=dict)
    """By a child's full name, who consents for them."""


def standing_words(entry: Entry) -> dict[tuple[str, str], Consent]:
    """By `name_key` and purpose."""
    return {(name_key(one.person), one.purpose): one for one in Consent.objects.counting().filter(entry=entry)}


def keep_with_log(submission: Submission, agreement: Agreement) -> None:
    """For everyone whom this version names."""
    names = [one.full_name for one in named(submission.operators)]
    _keep(submission.entry, names, agreement, way=Way.FORM, submission=submission)


@transaction.atomic
def give_consent(
    entry: Entry, names: Sequence[str], agreement: Agreement, by: User | None = None, note: str = ""
) -> None:
    """On the private page, or by a judge who holds it on paper."""
    if _keep(entry, names, agreement, way=Way.JUDGE if by else Way.PAGE, recorded_by=audit.actor(by), note=note):
        audit.record(entry.contest, by, "consent_given", call=entry.call)


@transaction.atomic
def withdraw_consent(entry: Entry, name: str, by: User | None = None, note: str = "") -> None:
    """Of publication. The site has one operator, so it holds in every contest that the person has entered."""
    names = appearances(entry, name)
    for one in Entry.objects.filter(pk__in=names).select_related("contest"):
        Consent.objects.bulk_create(
            Consent(
                entry=one,
                person=person,
                purpose=Purpose.PUBLICATION,
                agreed=False,
                way=Way.JUDGE if by else Way.PAGE,
                recorded_by=audit.actor(by),
                note=note if one == entry else "",
            )
            for person in sorted(names[one.pk])
        )
        _veil_reasons(one.contest, Veil(names[one.pk]))
        # Their keys no longer fit, so none would be served; nor should any lie about.
        StoredDocument.objects.filter(publication__contest=one.contest).delete()
        audit.record(one.contest, by, "consent_withdrawn", call=one.call)


def follow_correction(entry: Entry, before: Sequence[Operator], after: Sequence[Operator]) -> None:
    """A judge who mends a name neither gives a consent nor takes one away."""
    words = standing_words(entry)
    for person in named(before):
        if mended := respelled(person, before, after):
            for word in filter(None, (words.get((name_key(person.full_name), one)) for one in Purpose)):
                word.pk, word.person = None, mended.full_name
                Consent.objects.bulk_create([word])


def _veil_reasons(contest: Contest, veil: Veil) -> None:
    """Lists show the reason for a correction without opening its publication. The audit trail keeps it whole."""
    for pk, reason in contest.publications.exclude(reason="").values_list("pk", "reason"):
        contest.publications.filter(pk=pk).update(reason=veil(reason))


def _keep(entry: Entry, names: Sequence[str], agreement: Agreement, **how: object) -> list[Consent]:
    """A word that says nothing new is not kept twice."""
    standing, kept = standing_words(entry), []
    for purpose in [Purpose.HANDLING, *[Purpose.PUBLICATION] * agreement.publication]:
        text = str(consent_text(entry.contest, purpose, agreement.with_rank))
        for name in names:
            last, parent = standing.get((name_key(name), purpose)), agreement.parents.get(name, "")
            if not last or (last.agreed, last.text, last.parent) != (True, text, parent):
                values = {"purpose": purpose, "with_rank": agreement.with_rank, "parent": parent, "text": text}
                kept.append(Consent(entry=entry, person=name, agreed=True, **values, **how))
    return Consent.objects.bulk_create(kept)
