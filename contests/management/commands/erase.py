"""`erase WHO...`: one person's private data."""

from collections.abc import Iterator
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from contests.site.erasure.erasing import Erasure, erase, plan_erasure
from contests.site.erasure.finding import Person, Trace


class Command(BaseCommand):
    help = "Erase one person's birth date, addresses and letters from every contest. Results stay as they are."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("who", metavar="WHO", nargs="+", help='a call, an e-mail address or "Full Name" in quotes')
        parser.add_argument("--confirm", action="store_true", help="erase for good; without it, only list")

    def handle(self, *args: str, **options: Any) -> None:
        erasure = plan_erasure(Person.known_by(options["who"]))
        if not erasure:
            raise CommandError(
                f"Nothing is stored about {', '.join(options['who'])}. "
                'Give a call, an e-mail address, or "Surname Name Patronymic" in quotes, as the log has it.'
            )
        self.stdout.write("\n".join(_in_words(erasure)))
        if options["confirm"]:
            erase(erasure)
            self.stdout.write("Erased. Earlier backups and the contests' own mailboxes still hold this data.")
        else:
            self.stdout.write("Nothing was changed. If all this is one person's, add --confirm to erase it for good.")


def _in_words(erasure: Erasure) -> Iterator[str]:
    for trace in erasure.traces:
        entry = trace.version.entry
        yield f"{entry.contest.slug}, {entry.call}, version {trace.version.number}: {_what_goes(trace)}"
    yield f"E-mail addresses: {', '.join(sorted(erasure.emails)) or 'none'}"
    yield f"Letters received: {len(erasure.letters)}. Letters sent or waiting: {len(erasure.outgoing)}."
    if erasure.accounts:
        yield f"Judges' accounts that lose their e-mail address: {len(erasure.accounts)}."


def _what_goes(trace: Trace) -> str:
    going = [f"the birth date of {operator.full_name or operator.call}" for operator in trace.operators]
    going += ["the address and e-mail"] * trace.own + ["all personal data in the files"]
    others = [operator for operator in trace.version.operators if operator not in trace.operators]
    staying = [f"the birth date of {operator.full_name or operator.call}" for operator in others if operator.birth_year]
    staying += ["the station's address and e-mail"] * (not trace.own)
    return ", ".join(going) + (f". It keeps {', '.join(staying)}" if staying else "")
