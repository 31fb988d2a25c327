"""Keep a consent, or its withdrawal."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from django.contrib.auth.models import User
from django.db import transaction

from contests import audit
from contests.intake.consent.persons import appearances, named, respelled
from contests.intake.consent.texts import consent_text
from contests.intake.consent.withdrawals import withdrawals_of, words_bearing_on
from contests.models import Consent, Contest, Entry, StoredDocument, Submission
from contests.models.privacy.consents import name_key
from contests.models.privacy.veil import Veil
from judging.log import Operator

Purpose, Way = Consent.Purpose, Consent.Way
# The last of each person, by `name_key` and purpose.
Words = dict[tuple[str, str], Consent]


@dataclass(frozen=True)
class Agreement:
    """Consent to handling, and to publication if it says so."""

    publication: bool = False
    with_rank: bool = True
    parents: Mapping[str, str] = field(default_factory=dict)
    """By a child's full name, who consents for them."""


def standing_words(*entries: Entry) -> Words:
    return _last(Consent.objects.counting().filter(entry__in=entries).select_related("submission"))


def keep_with_log(submission: Submission, agreement: Agreement | None) -> None:
    """For everyone whom this version names. One tick may speak for a whole club, so it reverses no withdrawal."""
    entry, words = submission.entry, words_bearing_on(submission.entry)
    standing = _last(word for word in words if word.entry_id == entry.pk)
    withdrawn = dict(withdrawals_of(submission, words))
    kept = [
        Consent(entry=entry, person=name, purpose=word.purpose, agreed=False, way=word.way, at=word.at)
        for name, word in withdrawn.items()
        if (last := standing.get((name_key(name), word.purpose))) is None or last.agreed
    ]
    if agreement:
        names = [one.full_name for one in named(submission.operators)]
        kept += _news(entry, names, agreement, standing, withdrawn, way=Way.FORM, submission=submission)
    Consent.objects.bulk_create(kept)


@transaction.atomic
def give_consent(
    entry: Entry, names: Sequence[str], agreement: Agreement, by: User | None = None, note: str = ""
) -> None:
    """On the private page, or by a judge who holds it on paper."""
    how = {"way": Way.JUDGE if by else Way.PAGE, "recorded_by": audit.actor(by), "note": note}
    if Consent.objects.bulk_create(_news(entry, names, agreement, standing_words(entry), (), **how)):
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


def _last(words: Iterable[Consent]) -> Words:
    return {(name_key(one.person), one.purpose): one for one in words}


def _news(
    entry: Entry, names: Sequence[str], agreement: Agreement, standing: Words, withdrawn: Collection[str], **how: object
) -> Iterator[Consent]:
    """A word that says nothing new is not kept twice."""
    for purpose in [Purpose.HANDLING, *[Purpose.PUBLICATION] * agreement.publication]:
        text = str(consent_text(entry.contest, purpose, agreement.with_rank))
        for name in (name for name in names if purpose == Purpose.HANDLING or name not in withdrawn):
            last, parent = standing.get((name_key(name), purpose)), agreement.parents.get(name, "")
            if not last or (last.agreed, last.text, last.parent) != (True, text, parent):
                values = {"purpose": purpose, "with_rank": agreement.with_rank, "parent": parent, "text": text}
                yield Consent(entry=entry, person=name, agreed=True, **values, **how)
