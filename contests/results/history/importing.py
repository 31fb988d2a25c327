"""Bring a series' earlier years in from a results table."""

from collections import Counter
from datetime import date

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.models import Contest, Edition, Placing, Series
from judging.history.names import home_call
from judging.history.tables.reading import Row


def check_days(series: Series, rows: list[Row]) -> None:
    held = set(series.contests.values_list("rules_version__starts_at__date", flat=True))
    for day in sorted({row.day for row in rows}):
        values = {"date": f"{day:%d.%m.%Y}"}
        if not date(1920, 1, 1) < day <= timezone.now().date():
            raise NotAllowed(_("No contest can have been held on %(date)s. Check the date.") % values)
        if day in held:
            raise NotAllowed(_("The edition of %(date)s is judged here, so it needs no imported table.") % values)


@transaction.atomic
def import_results(at: Contest, rows: list[Row], source: str, by: User | None) -> None:
    """Into the contest's series. A table replaces the one imported earlier for the same day."""
    series = Series.objects.select_for_update().get(pk=at.series_id or 0)
    check_days(series, rows)
    for day in sorted({row.day for row in rows}):
        entries = [row for row in rows if row.day == day]
        sizes = Counter(row.group for row in entries if row.place)
        series.imported.filter(held_on=day).delete()
        edition = series.imported.create(source=source, held_on=day, final=True, entries=len({r.call for r in entries}))
        same = ("call", "status", "group", "place", "score", "claimed", "credited", "region", "club")
        Placing.objects.bulk_create(
            Placing(
                edition=edition,
                home_call=home_call(row.call),
                group_size=max(sizes[row.group], row.place or 0),
                **{name: getattr(row, name) for name in same},
            )
            for row in entries
        )
        audit.record(at, by, "results_imported", source, date=f"{day:%d.%m.%Y}")


@transaction.atomic
def remove_import(at: Contest, edition: Edition, by: User | None) -> None:
    edition.delete()
    audit.record(at, by, "import_removed", date=f"{edition.held_on:%d.%m.%Y}")
