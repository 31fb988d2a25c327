"""A contest's series: the next edition, the season's standings, and earlier years from a table."""

from datetime import date
from itertools import groupby
from typing import Any

import msgspec
from django import forms
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.dates import MONTHS
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django.views.decorators.http import require_POST

from contests.errors import NotAllowed
from contests.models import Contest, Edition, Series
from contests.results.history import importing
from contests.results.history import series as steps
from judging.history.tables.cells import MOST_BYTES
from judging.history.tables.reading import Row, Table, read_table
from portal.desk.access import chief_only, judge_of
from portal.desk.pages import MomentField, attempt, go_to, page_of, posted, show

_SALT = "imported results"
_ROWS_IN_PREVIEW = 5
_COLUMNS = {
    "call": pgettext_lazy("history", "Call"),
    "score": pgettext_lazy("history", "Score"),
    "place": pgettext_lazy("history", "Place"),
    "group": pgettext_lazy("history", "Group"),
    "claimed": pgettext_lazy("history", "Contacts claimed"),
    "credited": pgettext_lazy("history", "Contacts credited"),
    "region": pgettext_lazy("history", "Region"),
    "club": pgettext_lazy("history", "Club"),
    "when": pgettext_lazy("history", "Date"),
}


class SeriesForm(forms.ModelForm[Series]):
    best_of = forms.IntegerField(
        label=_("How many of a station's best results count"),
        help_text=_("Blank: all of them."),
        min_value=1,
        max_value=366,
        required=False,
    )
    first_month = forms.TypedChoiceField(label=_("A season begins in"), choices=MONTHS.items(), coerce=int)
    diploma_places = forms.IntegerField(
        label=_("How many places get a diploma"),
        help_text=_("They appear once the season is over and all its results are final."),
        min_value=0,
        max_value=100,
    )

    class Meta:
        model = Series
        fields = (
            "title_ru", "title_en", "rhythm",
            "reckoning", "best_of", "season_months", "first_month", "diploma_places", "by_group",
        )  # fmt: skip
        labels = {
            "title_ru": _("The series' title"),
            "title_en": _("The series' title in English"),
            "rhythm": _("How often it is held"),
            "reckoning": _("A season's standings"),
            "season_months": _("A season lasts"),
            "by_group": _("A table for each group, not one for all"),
        }


class RhythmForm(forms.Form):
    rhythm = forms.ChoiceField(label=_("How often it is held"), choices=Series.Rhythm.choices)


class NextForm(RhythmForm):
    start = MomentField()


class ImportForm(forms.Form):
    file = forms.FileField(label=_("The results table: Excel or CSV"))
    day = forms.DateField(
        label=_("The day of that contest"),
        help_text=_("A column of years or dates in the table overrides it, and gives an edition for each."),
        widget=forms.DateInput({"type": "date"}),
    )
    source = forms.CharField(
        label=_("Where the table comes from"),
        help_text=_("It is shown with the results."),
        max_length=300,
        required=False,
    )


@chief_only
def series(request: HttpRequest, contest: Contest) -> HttpResponse:
    if contest.series is None:
        form = RhythmForm(posted(request))
        if form.is_valid():
            steps.start_series(contest, form.cleaned_data["rhythm"], judge_of(request))
            return go_to(contest, "desk_series")
        others = steps.series_led_by(judge_of(request)).order_by("title_ru")
        return show(request, contest, "series/start", form=form, others=others)
    # A copy, so that a refused title is not the page's.
    settings = SeriesForm(posted(request), instance=Series.objects.get(pk=contest.series.pk))
    if settings.is_valid():
        attempt(request, lambda: steps.change_series(settings.instance, contest, judge_of(request)), _("Saved."))
        return go_to(contest, "desk_series")
    page = page_of(request, contest.series.imported.order_by("-held_on"), size=20)
    return show(request, contest, "series/settings", form=settings, series=contest.series, page=page)


@chief_only
@require_POST
def move(request: HttpRequest, contest: Contest) -> HttpResponse:
    judge, slug = judge_of(request), request.POST.get("series")
    chosen = get_object_or_404(steps.series_led_by(judge), slug=slug) if slug else None
    attempt(request, lambda: steps.move_to_series(contest, chosen, judge), _("Saved."))
    return go_to(contest, "desk_series")


@chief_only
@require_POST
def next_edition(request: HttpRequest, contest: Contest) -> HttpResponse:
    form, made = NextForm(request.POST), []
    done = _("The next edition is set up with the same rules and panel. Check its date.")
    if form.is_valid():
        values = form.cleaned_data
        attempt(request, lambda: made.append(steps.found_next_edition(contest, by=judge_of(request), **values)), done)
    return go_to(made[0], "desk_rules") if made else go_to(contest, "desk_series")


@chief_only
def import_table(request: HttpRequest, contest: Contest) -> HttpResponse:
    """The table is first shown as it was understood, and travels to its confirmation inside the form."""
    if (series := contest.series) is None:
        return go_to(contest, "desk_series")
    if "understood" in request.POST:
        done = _("The results are imported, and shown on the series' page.")
        saved = attempt(request, lambda: _confirm(request, contest), done)
        return go_to(contest, "desk_series" if saved else "desk_import")
    form, tables = ImportForm(posted(request), request.FILES or None), list[Table]()

    def read() -> None:
        tables.append(read_table(form.cleaned_data["file"].read(MOST_BYTES + 1), form.cleaned_data["day"]))
        importing.check_days(series, tables[0].rows)

    if form.is_valid() and attempt(request, read, "", form):
        return show(request, contest, "series/understood", **_preview(series, tables[0], form.cleaned_data["source"]))
    return show(request, contest, "series/import", form=form)


def _preview(series: Series, table: Table, source: str) -> dict[str, Any]:
    def table_of(row: Row) -> tuple[date, bool, str]:
        return row.day, not row.place, row.group

    groups = [list(rows) for _key, rows in groupby(sorted(table.rows, key=table_of), key=table_of)]
    return {
        "columns": [(title, table.columns.get(name)) for name, title in _COLUMNS.items()],
        "groups": [(rows[0], len(rows), rows[:_ROWS_IN_PREVIEW]) for rows in groups[:100]],
        "entries": len(table.rows),
        "skipped": table.skipped[:30],
        "replaced": series.imported.filter(held_on__in={row.day for row in table.rows}).order_by("held_on"),
        "understood": signing.dumps(msgspec.to_builtins([source, table.rows]), salt=_SALT, compress=True),
    }


def _confirm(request: HttpRequest, contest: Contest) -> None:
    try:
        source, rows = msgspec.convert(signing.loads(request.POST["understood"], salt=_SALT), tuple[str, list[Row]])
    except signing.BadSignature as error:
        raise NotAllowed(_("The table did not arrive whole. Choose the file again.")) from error
    importing.import_results(contest, rows, source, judge_of(request))


@chief_only
@require_POST
def remove_import(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    edition = get_object_or_404(Edition, pk=pk, imported_into__contests=contest)
    attempt(request, lambda: importing.remove_import(contest, edition, judge_of(request)), _("Saved."))
    return go_to(contest, "desk_series")


urlpatterns = [
    path("rules/series/", series, name="desk_series"),
    path("rules/series/move/", move, name="desk_move_to_series"),
    path("rules/series/next/", next_edition, name="desk_next_edition"),
    path("rules/series/import/", import_table, name="desk_import"),
    path("rules/series/import/<int:pk>/remove/", remove_import, name="desk_remove_import"),
]
