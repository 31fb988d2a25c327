"""Where a person's private data lies: in which versions of which logs, and in which letters."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.db.models import Q

from contests.intake.mailbox.letter.contents import contents_of
from contests.intake.mailbox.letter.parsing import Parsed
from contests.models import Letter, Submission
from contests.models.privacy.consents import name_key
from judging.history.names import home_call
from judging.log import Operator
from judging.reading import read_log


@dataclass(frozen=True)
class Person:
    calls: frozenset[str]
    emails: frozenset[str]
    names: frozenset[str]

    @classmethod
    def known_by(cls, terms: Iterable[str]) -> "Person":
        """An e-mail address has an @, a call has a digit, and anything else is a full name."""
        given = {term.strip() for term in terms} - {""}
        emails = {term for term in given if "@" in term}
        calls = {term for term in given - emails if any(map(str.isdigit, term))}
        names = given - emails - calls
        return cls(frozenset(map(home_call, calls)), frozenset(map(str.lower, emails)), frozenset(map(name_key, names)))

    def has_call(self, call: str) -> bool:
        return home_call(call) in self.calls

    def is_operator(self, operator: Operator) -> bool:
        return self.has_call(operator.call) or name_key(operator.full_name) in self.names


@dataclass(frozen=True)
class Trace:
    """One version of a log that tells of the person."""

    version: Submission
    operators: list[Operator]
    """Those of its operators and coaches who are this person."""
    own: bool
    """The person's own log, whose address, e-mail and protests are theirs; otherwise they were one of a crew."""


def traces_of(person: Person) -> Iterator[Trace]:
    for version in Submission.objects.select_related("entry").order_by("entry", "number").iterator():
        athletes = [operator for operator in version.operators if not operator.coach]
        named = [operator for operator in version.operators if person.is_operator(operator)]
        emails = {version.email.lower(), version.entry.email.lower() if version.own else ""}
        own = person.has_call(version.entry.call) or bool(emails & person.emails)
        if own and not named and len(athletes) == 1:
            named = athletes
        if own or named:
            yield Trace(version, named, own or (len(athletes) == 1 and athletes[0] in named))


def letters_of(person: Person, traces: list[Trace], emails: set[str]) -> Iterator[Letter]:
    """Those that the person sent, and those that carry their log, whoever sent it and whether or not it was taken."""
    carriers = set(Letter.objects.filter(submissions__in=[t.version for t in traces]).values_list("pk", flat=True))
    for letter in Letter.objects.filter(~Q(raw=b"")).select_related("contest__rules_version").iterator(chunk_size=10):
        if letter.pk in carriers or letter.sender.lower() in emails or _tells_of(person, emails, letter):
            yield letter


def _tells_of(person: Person, emails: set[str], letter: Letter) -> bool:
    if letter.state == Letter.State.TAKEN and not letter.problems_data:  # all its logs are stored as versions
        return False
    rules, parsed = letter.contest.rules, Parsed.of(bytes(letter.raw))
    logs = (read_log(file, rules) for file in contents_of(rules, parsed).logs)
    return parsed.sender.lower() in emails or any(
        person.has_call(log.call) or log.email.lower() in person.emails or any(map(person.is_operator, log.operators))
        for log in logs
    )
