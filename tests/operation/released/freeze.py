"""`python -m tests.operation.released.freeze NAME` makes NAME.zip here, with today's code, on a site of its own."""

import os
import sys
import tempfile
from datetime import timedelta
from pathlib import Path

import django
from django.core.management import call_command
from django.utils import timezone


def freeze(target):
    with tempfile.TemporaryDirectory() as folder:
        os.environ.update(DJANGO_SETTINGS_MODULE="portal.settings", DATA_DIR=folder)
        os.environ.update(dict.fromkeys(["DATABASE_URL", "REDIS_URL", "EMAIL_HOST", "SECRET_KEY", "SITE_URL"], ""))
        django.setup()
        call_command("migrate", verbosity=0)
        _hold_the_contest()
        call_command("backup", str(target))


def _hold_the_contest():
    """The story that tests/operation/test_released_formats.py expects."""
    from contests.models import Job, Publication
    from contests.results.publishing import publish
    from contests.review.protests import answer_protest, file_protest
    from judging.decisions import Credit
    from tests.contest_fixtures import at, judged, load, make_contest, make_judge, three_logs

    contest, reason = make_contest(slug="released", days_ago=30), "Запись подтверждает связь"
    chief = make_judge(contest, "chief")
    load(contest, three_logs(contest))
    contest.entries.filter(call="R4CBB").update(token="made-up-private-link")
    run = judged(contest)
    with at(timezone.now() - timedelta(days=15)):
        contact = publish(run, Publication.Kind.PRELIMINARY, chief).run.ubn("R4CBB").contact_keys()[4]
        protest = file_protest(contest.entries.get(call="R4CBB"), "Есть запись", [contact])
        credit = Credit(call="R4CBB", reason=reason, contact=contact, both=True)
        answer_protest(protest, chief, True, "Одна связь", reason, [credit])
        Job.objects.exclude(state="done").delete()  # or their PDFs would be most of the file
    publish(judged(contest), Publication.Kind.FINAL, chief)


if __name__ == "__main__":
    [name] = sys.argv[1:]
    if (path := Path(__file__).parent / f"{name}.zip").exists():
        sys.exit(f"{path} exists, and a frozen backup is never made again.")
    freeze(path)
