"""`import_logs SLUG PATH...`"""

from argparse import ArgumentParser
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError
from django.core.validators import validate_slug
from django.utils import translation

from contests.intake.batch import Outcome, accept_batch
from contests.models import Contest, Submission
from contests.setup.founding import create_contest
from judging.reading.folders import log_files
from judging.rules import preset_names, preset_text


def moment(text: str) -> datetime:
    parsed = datetime.fromisoformat(text)
    return parsed if parsed.tzinfo else parsed.replace(tzinfo=UTC)


class Command(BaseCommand):
    help = "Load log files or folders into a contest, as if a judge had uploaded them."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("slug", metavar="SLUG", help="a contest; a preset's name sets one up")
        parser.add_argument("paths", metavar="PATH", nargs="+", type=Path)
        parser.add_argument("--preset", choices=preset_names(), help="set the contest up from it, if it is not there")
        parser.add_argument(
            "--received",
            metavar="TIME",
            type=moment,
            help="when the logs came, in UTC, as 2026-05-30T12:00; without it they count as sent in time",
        )

    @translation.override("en")
    def handle(self, *args: Any, **options: Any) -> None:
        if missing := [str(path) for path in options["paths"] if not path.exists()]:
            raise CommandError(f"There is no such file or folder: {', '.join(missing)}")
        contest = _contest(options["slug"], options["preset"])
        stored = refused = 0
        for outcome in accept_batch(contest, log_files(options["paths"]), None, options["received"]):
            self.stdout.write(f"{', '.join(outcome.files)}: {_in_words(contest, outcome)}")
            stored += bool(outcome.receipt and not outcome.receipt.repeated)
            refused += outcome.receipt is None
        self.stdout.write(f"Logs stored: {stored}. Refused: {refused}.")


def _contest(slug: str, preset: str | None) -> Contest:
    if contest := Contest.objects.filter(slug=slug).first():
        return contest
    if preset is None and slug in preset_names():
        preset = slug
    if preset is None:
        known = ", ".join(Contest.objects.order_by("slug").values_list("slug", flat=True)) or "none"
        raise CommandError(f"There is no contest {slug!r} (contests: {known}). Add --preset NAME to set it up.")
    try:
        validate_slug(slug)
    except ValidationError as error:
        raise CommandError("A slug has only Latin letters, digits, hyphens and underscores.") from error
    return create_contest(slug, preset_text(preset))


def _in_words(contest: Contest, outcome: Outcome) -> str:
    if outcome.receipt is None:
        return f"refused. {outcome.refusal}"
    version = outcome.receipt.submission
    if outcome.receipt.repeated:
        return f"{version.entry.call} already has this log"
    if version.state == Submission.State.HELD:
        return f"{version.entry.call} already has another log; choose between them on the judges' desk"
    return f"{version.entry.call} taken" + " for checking only" * version.is_late(contest)
