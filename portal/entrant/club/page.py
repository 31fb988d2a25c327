"""The page behind a coach's link: every station's status, receipt and result."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from contests.intake.deadlines import timing
from contests.intake.handing.club import ClubStation, club_link, stations_of
from portal.common.lookups import contest_or_404, publication_or_404
from portal.entrant.device import tokens_on


def stations_or_404(token: str) -> list[ClubStation]:
    if stations := stations_of(token):
        return stations
    raise Http404


def my_club(request: HttpRequest, token: str) -> HttpResponse:
    stations = stations_or_404(token)
    contest = contest_or_404(stations[0].entry.contest.slug)
    publication = publication_or_404(request, contest) if contest.publication else None
    standings = {one.call: one for one in publication.run.standings.entries} if publication else {}
    context = {
        "contest": contest,
        "token": token,
        "publication": publication,
        "stations": [(station, standings.get(station.entry.call)) for station in stations],
        "remembered": token in tokens_on(request),
        "private_link": club_link(token),
        "open": timing(contest, timezone.now()) in ("in_time", "late"),
    }
    return render(request, "entrant/club/page.html", context)
