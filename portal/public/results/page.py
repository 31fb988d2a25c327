"""The results page."""

from typing import NamedTuple
from urllib.parse import quote

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.documents.awards import sheets_by_call
from contests.documents.wording import ranks_achieved
from contests.language import current_language
from contests.models import Publication
from judging.reports.awards import is_contested
from judging.rules.titles import overlay_title, team_title
from judging.scoring.overlays import as_placing
from judging.sport.spelling import file_stem
from portal.common.caching import revalidated
from portal.common.lookups import contest_or_404, pin_to, publication_or_404
from portal.public.results.tables import (
    ORDERS,
    Result,
    ResultTable,
    in_order,
    matching,
    narrowed,
    regions_and_clubs,
    tables_of,
)

# A long table shows its head among the others, and the rest on pages of its own.
_ROWS_ON_A_PAGE = 200
_ROWS_IN_GROUPS = 240
_ROWS_ELSEWHERE = {"overlay": 10, "ranks": 10, "removed": 30, "check": 30}
_FEWEST_ROWS = 10


class Row(NamedTuple):
    """Numbers are text already: a template takes longer to localise one than to draw the rest of its cell."""

    place: str
    call: str
    url: str
    names: str
    region: str
    claimed: str
    credited: str
    claimed_score: str
    score: str
    rank: str
    reason: str
    sheet: str
    """The kind of the station's highest award that has a PDF."""
    sheet_url: str
    club: str
    share: str
    multiplier: str
    best_km: str


class Shown(NamedTuple):
    table: ResultTable
    rows: list[Row]
    total: int
    contested: bool

    @property
    def any_ranks(self) -> bool:
        return any(row.rank for row in self.rows)


class Teams(NamedTuple):
    title: str
    by_places: bool
    rows: list[tuple[str, str, str, list[tuple[str, str]]]]


class Column(NamedTuple):
    title: str
    look: str
    url: str
    sorted: str


class Links:
    """Addresses by call, from one look-up of each route."""

    def __init__(self, publication: Publication) -> None:
        contest = publication.contest
        self.pin = pin_to(publication)
        public = contest.rules.results.public_ubn
        self._page = reverse("ubn", args=[contest.slug, "*"]) + self.pin if public else reverse("station", args=["*"])
        self._diploma = reverse("diploma", args=[contest.slug, "*"])
        self._awarded = {} if self.pin else sheets_by_call(publication)

    def page(self, call: str) -> str:
        return self._page.replace("*", quote(file_stem(call)))

    def sheet(self, call: str, table: ResultTable) -> tuple[str, str]:
        """The kind and address of the station's highest sheet, or in an extra table of the one that it won there."""
        awards = self._awarded.get(call, [])
        award = next((x for x in awards if table.overlay in (None, (x.overlay, x.part))), None)
        url = self._diploma.replace("*", quote(file_stem(call)))
        return (award.kind, f"{url}?kind={award.key}" if table.overlay else url) if award else ("", "")


@revalidated
def results(request: HttpRequest, slug: str) -> HttpResponse:
    contest = contest_or_404(slug)
    if contest.publication is None:
        return render(request, "public/no_results.html", {"contest": contest}, status=404)
    publication = publication_or_404(request, contest)
    query, chosen, order = request.GET.get("q", "").strip(), request.GET.get("table"), request.GET.get("sort", "")
    order = order if order.removeprefix("-") in ORDERS else "place"
    links, tables = Links(publication), [table for table in tables_of(publication) if table.results]
    if chosen and not any(table.key == chosen for table in tables):
        raise Http404

    region, club = request.GET.get("region", ""), request.GET.get("club", "")
    searched = bool(query or region or club)
    shown, page, limits = [], None, _limits(tables)
    for table in tables:
        if table.key == chosen or not (chosen or (searched and table.kind in ("ranks", "overlay"))):
            found = in_order(matching(narrowed(table.results, region, club), query), order)
            page = Paginator(found, _ROWS_ON_A_PAGE).get_page(request.GET.get("page")) if chosen else None
            rows = _rows(list(page) if page else found[: limits[table.kind]], links, table)
            if rows:
                shown.append(Shown(table, rows, len(found), is_contested(publication.run.rules, len(table.results))))
    whole = not (chosen or searched)
    regions, clubs = regions_and_clubs(tables)
    extras = {"multiplier": bool(publication.run.rules.multipliers)}
    extras["best_km"] = any(result.best_km for table in tables for result in table.results)
    context = {
        "contest": contest,
        "publication": publication,
        "pin": links.pin,
        "query": query,
        "chosen": chosen,
        "whole": whole,
        "filters": [
            ("region", pgettext("public", "Region"), _("Every region"), regions, region),
            ("club", pgettext("history", "Club"), _("Every club"), clubs, club),
        ],
        "filterable": len(regions) > 1 or bool(clubs),
        "narrowed": bool(region or club),
        "extras": extras,
        "columns": _columns(request, order, extras),
        "page": page,
        "found": bool(shown),
        "groups": [table for table in tables if table.kind == "group"],
        "shown": {kind: [one for one in shown if one.table.kind == kind] for kind in limits},
        "teams": _teams(publication, links) if whole else [],
        "protests": publication.snapshot.protests if whole else [],
    }
    return render(request, "public/results.html", context)


def _columns(request: HttpRequest, order: str, extras: dict[str, bool]) -> list[Column]:
    """A first click sorts as given here, and a second the other way. `extras` says which of the optional ones stand."""
    columns = [
        ("place", pgettext("public", "Place"), "place"),
        ("call", pgettext("public", "Call"), ""),
        ("region", pgettext("public", "Region"), "wide region"),
        ("-claimed", pgettext("public", "Contacts claimed"), "wide number"),
        ("-credited", pgettext("public", "Contacts credited"), "number"),
        ("-share", pgettext("history", "Conf."), "wide number brief"),
        ("-multiplier", pgettext("history", "Mult."), "wide number brief"),
        ("-best_km", pgettext("history", "Best DX, km"), "wide number brief"),
        ("-claimed_score", pgettext("public", "Claimed score"), "wide number"),
        ("-score", pgettext("public", "Score"), "number"),
    ]
    query, found = request.GET.copy(), []
    query.pop("page", None)
    for first, title, look in columns:
        key = first.removeprefix("-")
        query["sort"] = {key: f"-{key}", f"-{key}": key}.get(order, first)
        direction = {key: "ascending", f"-{key}": "descending"}.get(order, "")
        found += [Column(title, look, f"?{query.urlencode()}", direction)] * extras.get(key, True)
    return found


def _limits(tables: list[ResultTable]) -> dict[str, int]:
    sizes = [len(table.results) for table in tables if table.kind == "group"]
    each = _ROWS_IN_GROUPS if sum(sizes) <= _ROWS_IN_GROUPS else max(_FEWEST_ROWS, _ROWS_IN_GROUPS // len(sizes))
    return {"group": each, **_ROWS_ELSEWHERE}


def _rows(found: list[Result], links: Links, table: ResultTable) -> list[Row]:
    sheets = [links.sheet(result.standing.call, table) for result in found]
    language = current_language()
    return [
        Row(
            place=str(result.place or ""),
            call=result.standing.call,
            url=links.page(result.standing.call),
            names=result.names,
            region=result.region,
            claimed=str(result.standing.claimed),
            credited=str(result.standing.credited),
            claimed_score=str(result.entrant.claimed_score),
            score=str(result.standing.score.total),
            rank=ranks_achieved(result.entrant),
            reason=result.standing.reason(language),
            sheet=sheet,
            sheet_url=sheet_url,
            club=result.standing.club,
            share="—" if result.share is None else f"{result.share}%",
            multiplier=str(result.standing.score.multiplier),
            best_km=str(result.best_km or "—"),
        )
        for result, (sheet, sheet_url) in zip(found, sheets, strict=True)
    ]


def _teams(publication: Publication, links: Links) -> list[Teams]:
    rules, standings, language = publication.run.rules, publication.run.standings, current_language()
    tables = [(pgettext("public", "Teams"), "", list(map(as_placing, standings.teams)))]
    tables += [(overlay_title(rules, x.name, x.part, language), x.name, x.rows) for x in standings.overlays]
    return [
        Teams(
            title,
            rules.adds_places(overlay),
            [
                (
                    str(team.place),
                    team_title(rules, team.holder, language, overlay),
                    str(team.score),
                    [(call, links.page(call)) for call in team.members],
                )
                for team in rows
            ],
        )
        for title, overlay, rows in tables
        if rows and rows[0].members
    ]
