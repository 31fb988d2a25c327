import re
from typing import Any

from django.db import migrations


def follow_links(apps: Any, schema_editor: Any) -> None:
    """One address and call may be in several contests. A letter that still has its text tells which by its links."""
    entries, contests, letters = (
        apps.get_model("contests", name).objects for name in ("Entry", "Contest", "OutgoingMail")
    )
    for pk, body in list(letters.exclude(body="").values_list("pk", "body")):
        by_token = entries.filter(token__in=re.findall(r"/my/([\w-]+)/", body)).values_list("contest_id", flat=True)
        by_slug = contests.filter(slug__in=re.findall(r"/contests/([\w-]+)/", body)).values_list("pk", flat=True)
        if contest_id := by_token.first() or by_slug.first():
            letters.filter(pk=pk).update(contest_id=contest_id)


class Migration(migrations.Migration):
    dependencies = [("contests", "0011_decided_items")]

    operations = [migrations.RunPython(follow_links, migrations.RunPython.noop)]
