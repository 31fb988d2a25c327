from typing import Any

from django.db import migrations
from django.db.models import Q


def find_contests(apps: Any, schema_editor: Any) -> None:
    """So that the desk shows the letters that already wait or were refused. Their subjects name the call."""
    entries = apps.get_model("contests", "Entry").objects.order_by("-pk")
    letters = apps.get_model("contests", "OutgoingMail").objects
    for mail in letters.filter(Q(finished_at=None) | ~Q(refusal="")):
        candidates = entries.filter(email=mail.recipient, submissions__received_at__lte=mail.created_at)
        contest_id = next((entry.contest_id for entry in candidates if entry.call in mail.subject), None)
        letters.filter(pk=mail.pk).update(contest_id=contest_id, bulk=mail.attachments.exists())


class Migration(migrations.Migration):
    dependencies = [("contests", "0005_batches_and_outbox")]

    operations = [migrations.RunPython(find_contests, migrations.RunPython.noop)]
