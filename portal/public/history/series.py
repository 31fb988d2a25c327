"""A series: its winners and records, a season's standings, and an imported edition."""

from itertools import groupby

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from contests.documents.diplomas.seasons import season_diploma
from contests.documents.wording import group_title
from contests.results.history.chronicle import Chronicle, Held, SeasonStandings, season_title
from judging.history.seasons import SeasonRow
from judging.sport.spelling import file_stem
from portal.common.caching import revalidated
from portal.public.documents.responses import download
from portal.public.history.charts import Column, chart
from portal.public.history.lookups import chronicle_or_404, imported_or_404, season_or_404

_EDITIONS_ON_A_PAGE, _EDITIONS_IN_CHART, _ROWS_ON_A_PAGE, _MOST_COLUMNS = 10, 60, 100, 10
_LEADERS, _MOST_WINS = 3, 5


@revalidated
def series(request: HttpRequest, slug: str) -> HttpResponse:
    chronicle = chronicle_or_404(slug)
    page = Paginator(chronicle.editions, _EDITIONS_ON_A_PAGE).get_page(request.GET.get("page"))
    pending = chronicle.series.contests.filter(edition=None, rules_version__logs_close__gt=timezone.now())
    latest = chronicle.series.contests.select_related("rules_version").order_by("-rules_version__starts_at").first()
    season = chronicle.season(None)
    standings = chronicle.standings(season) if season else None
    context = {
        **_about(chronicle),
        "page": page,
        "editions": [(edition, chronicle.wins[edition.pk]) for edition in page],
        "next": pending.select_related("rules_version").order_by("rules_version__starts_at").first(),
        "records": [(win, group_title(latest.rules, win.group) if latest else "") for win in chronicle.records()],
        "most_wins": chronicle.most_wins(_MOST_WINS),
        "entries": chart(_entries(chronicle)) if len(chronicle.editions) > 1 else None,
        "any_imported": any(edition.contest is None for edition in chronicle.editions[:_EDITIONS_IN_CHART]),
        "standings": standings,
        "season_title": season and season_title(season),
        "leaders": [(table, table.rows[:_LEADERS]) for table in standings.tables] if standings else [],
    }
    return render(request, "public/history/series.html", context)


@revalidated
def season(request: HttpRequest, slug: str) -> HttpResponse:
    chronicle = chronicle_or_404(slug)
    standings = season_or_404(request, chronicle)
    chosen = next((one for one in standings.tables if request.GET.get("table", one.key) == one.key), None)
    if chosen is None and "table" in request.GET:
        raise Http404
    page = Paginator(chosen.rows if chosen else [], _ROWS_ON_A_PAGE).get_page(request.GET.get("page"))
    columns = standings.editions if len(standings.editions) <= _MOST_COLUMNS else []
    context = {
        **_about(chronicle),
        "standings": standings,
        "season_title": season_title(standings.season),
        "seasons": [(one.key, season_title(one)) for one in chronicle.seasons],
        "any_imported": any(edition.contest is None for edition in standings.editions),
        "table": chosen,
        "page": page,
        "columns": columns,
        "rows": [_season_row(standings, row, columns) for row in page],
    }
    return render(request, "public/history/season.html", context)


@require_safe
def diploma(request: HttpRequest, slug: str) -> HttpResponse:
    chronicle = chronicle_or_404(slug)
    standings = season_or_404(request, chronicle)
    wanted = request.GET.get("table"), request.GET.get("holder")
    for table in standings.tables:
        for row in table.rows:
            if (table.key, row.holder) == wanted and standings.has_diploma(row):
                name = f"{slug}-{standings.season.key}-{f'club-{row.place}' if table.clubs else row.holder}.pdf"
                return download(season_diploma(chronicle.series, standings, table, row), file_stem(name))
    raise Http404


@revalidated
def imported(request: HttpRequest, slug: str) -> HttpResponse:
    chronicle = chronicle_or_404(slug)
    edition = imported_or_404(request, chronicle)
    page = Paginator(edition.placings.order_by("pk"), 2 * _ROWS_ON_A_PAGE).get_page(request.GET.get("page"))
    groups = [(group, list(rows)) for group, rows in groupby(page, lambda row: row.group if row.place else None)]
    context = {**_about(chronicle), "edition": edition, "page": page, "groups": groups}
    return render(request, "public/history/imported.html", context)


def _about(chronicle: Chronicle) -> dict[str, object]:
    return {"series": chronicle.series, "simulated": chronicle.simulated, "has_seasons": bool(chronicle.seasons)}


def _entries(chronicle: Chronicle) -> list[Column]:
    spelling = {"year": "%Y", "month": "%m.%y"}.get(chronicle.series.rhythm, "%d.%m")
    return [
        Column(
            f"{edition.day:{spelling}}",
            f"{edition.day:%d.%m.%Y}: {edition.entries}",
            [("tone-0" if edition.contest else "tone-imported", edition.entries)],
            str(edition.entries),
        )
        for edition in reversed(chronicle.editions[:_EDITIONS_IN_CHART])
    ]


def _season_row(standings: SeasonStandings, row: SeasonRow, columns: list[Held]) -> dict[str, object]:
    """Points that do not count stand in brackets."""
    counted = set(row.counted)
    points = {edition: str(won) if edition in counted else f"({won})" for edition, won in row.points.items()}
    return {
        "row": row,
        "cells": [points.get(edition.pk, "—") for edition in columns],
        "sum": " + ".join(points[edition.pk] for edition in standings.editions if edition.pk in points),
        "diploma": standings.has_diploma(row),
    }
