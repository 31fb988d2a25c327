"""A site goes on showing the names that it had published, and those whose senders ticked the one box of the time."""

import zlib
from typing import Any

import msgspec
from django.db import migrations

THE_ONE_BOX = (
    "Даю согласие на обработку персональных данных. ФИО, позывной и разряд попадут в протокол. "
    "Дату рождения и адрес увидят только судьи. За ребёнка согласие даёт родитель."
)


def keep_earlier_consents(apps: Any, schema_editor: Any) -> None:
    Consent, Entry = apps.get_model("contests", "Consent"), apps.get_model("contests", "Entry")
    rows, known = [], set()
    for version in apps.get_model("contests", "Submission").objects.filter(consent=True).order_by("pk").iterator():
        parts = ("surname", "name", "patronymic")
        for name in {" ".join(filter(None, map(one.get, parts))) for one in version.operators_data} or {""}:
            how = {"entry_id": version.entry_id, "submission": version, "at": version.received_at, "text": THE_ONE_BOX}
            rows += [Consent(person=name, purpose=purpose, **how) for purpose in ("handling", "publication")]
            if version.state == "taken":
                known.add((version.entry_id, name))
    for publication in apps.get_model("contests", "Publication").objects.order_by("pk").iterator(chunk_size=10):
        entries = dict(Entry.objects.filter(contest=publication.contest_id).values_list("call", "pk"))
        snapshot = msgspec.msgpack.decode(zlib.decompress(publication.packed_snapshot[1:]))
        for call, entrant in snapshot["entrants"].items():
            for pk, name in {(entries.get(call), one["name"]) for one in entrant["athletes"]} - known:
                if pk:
                    known.add((pk, name))
                    rows.append(Consent(entry_id=pk, person=name, purpose="publication", at=publication.published_at))
    for row in rows:
        row.agreed, row.way = True, "earlier"
    Consent.objects.bulk_create(rows, batch_size=500)


class Migration(migrations.Migration):
    dependencies = [("contests", "0007_consents")]
    operations = [migrations.RunPython(keep_earlier_consents, migrations.RunPython.noop)]
