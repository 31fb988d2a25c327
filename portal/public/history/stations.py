"""A station's results across contests, and the search for one."""

from collections.abc import Sequence
from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from contests.documents.wording import ranks_achieved
from contests.models import Contest, Placing, Publication
from contests.models.publication import Entrant
from contests.results.history.chronicle import season_title
from contests.results.history.stations import Found, career_of, search
from judging.history.calendar import Season
from judging.history.names import call_readings, has_initials, home_call
from judging.history.statistics import share_confirmed
from judging.sport.spelling import file_stem
from portal.common.caching import revalidated
from portal.common.lookups import call_in_address, contests_with_stages
from portal.public.history.charts import Column, chart

_RESULTS_ON_A_PAGE, _RESULTS_IN_CHART, _SEASONS_SHOWN = 15, 16, 12


class Outing(NamedTuple):
    placing: Placing
    publication: Publication | None
    """An imported result has none."""
    claimed_score: int | None = None
    rank_achieved: str = ""


@require_safe
def find_station(request: HttpRequest) -> HttpResponse:
    found = _search(request.GET.get("call", ""))
    if found.exact:
        return redirect("station", file_stem(found.exact))
    return _search_page(request, found)


@revalidated
def station(request: HttpRequest, call: str) -> HttpResponse:
    career = career_of(call_in_address(call))
    if career is None:
        return _search_page(request, _search(call.replace("_", "/")), 404)
    page = Paginator(career.placings, _RESULTS_ON_A_PAGE).get_page(request.GET.get("page"))
    placed = [placing for placing in career.placings if placing.place][:_RESULTS_IN_CHART][::-1]
    checked = [placing for placing in career.placings if placing.claimed and placing.credited is not None]
    outings = _outings(career.call, [*career.best, *page])
    context = {
        "career": career,
        "page": page,
        "seasons": [(series, _season_links(seasons)) for series, seasons in career.seasons.items()],
        "simulated_series": set(
            Contest.objects.filter(simulated=True).exclude(series=None).values_list("series", flat=True)
        ),
        "best": outings[: len(career.best)],
        "outings": outings[len(career.best) :],
        "places": chart(list(map(_place, placed)), scale=False) if len(placed) > 1 else None,
        "accuracy": chart(list(map(_share, checked[:_RESULTS_IN_CHART][::-1])), False) if len(checked) > 1 else None,
    }
    return render(request, "public/history/station.html", context)


def _search(text: str) -> Found:
    """Also for a call in Russian letters. Initials narrow the namesakes down, unless they fit none."""
    found = search(text)
    for other in map(search, [] if found.exact else call_readings(found.text)):
        if other.exact:
            return found._replace(exact=other.exact, calls=[other.exact])
        found = found._replace(calls=found.calls or other.calls)
    return found._replace(people=[one for one in found.people if has_initials(one.name, found.text)] or found.people)


def _search_page(request: HttpRequest, found: Found, status: int = 200) -> HttpResponse:
    context = {
        "found": found,
        "is_name": not any(map(str.isdigit, found.text)),
        "in_russian": call_readings(found.text),
    }
    return render(request, "public/history/find_station.html", context, status=status)


def _season_links(seasons: dict[Season, int]) -> list[tuple[str, str, int]]:
    """The latest few, and every one with a diploma."""
    return [
        (season.key, season_title(season), diplomas)
        for age, (season, diplomas) in enumerate(seasons.items())
        if diplomas or age < _SEASONS_SHOWN
    ]


def _outings(call: str, placings: Sequence[Placing]) -> list[Outing]:
    """Only these few have their rules and standings opened, for titles and diplomas."""
    publications = Publication.objects.select_related("run__rules_version")
    publications = publications.defer("run__packed_inputs", "run__packed_review")
    loaded = publications.in_bulk({placing.edition.publication_id or 0 for placing in placings})
    contests = contests_with_stages().in_bulk({placing.edition.contest_id or 0 for placing in placings})
    for publication in loaded.values():
        publication.contest = contests[publication.contest_id]
    return [_outing(call, placing, loaded.get(placing.edition.publication_id or 0)) for placing in placings]


def _outing(call: str, placing: Placing, publication: Publication | None) -> Outing:
    """A rank achieved needs no consent. One of a crew is shown only their own."""
    entrant = publication.full_snapshot.entrants.get(placing.call) if publication else None
    if entrant is None:
        return Outing(placing, publication)
    if placing.home_call != call:
        own = [athlete for athlete in entrant.athletes if home_call(athlete.call) == call]
        entrant = Entrant(own, entrant.claimed_score, entrant.achieved_by(own[0]) if own else "")
    return Outing(placing, publication, entrant.claimed_score, ranks_achieved(entrant))


def _place(placing: Placing) -> Column:
    place, size, day = placing.place or 0, placing.group_size, placing.edition.held_on
    title = f"{day:%d.%m.%Y}: " + _("place %(place)s of %(size)s") % {"place": place, "size": size}
    look = f"tone-place-{place}" if place <= 3 else "tone-0"
    return Column(f"{day:%d.%m.%y}", title, [(look, (size - place + 1) / size)], str(place))


def _share(placing: Placing) -> Column:
    share, day = share_confirmed(placing.credited, placing.claimed) or 0, placing.edition.held_on
    return Column(f"{day:%d.%m.%y}", f"{day:%d.%m.%Y}: {share}%", [("tone-0", share / 100)], str(share))
