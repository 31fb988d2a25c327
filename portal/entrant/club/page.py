"""The page behind a coach's link: every station's status, receipt and result."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from contests.intake.deadlines import timing
from contests.intake.handing.club import ClubStation, club_link, stations_of
from contests.intake.versions import own_files_of
from portal.common.lookups import contest_or_404, publication_or_404
from portal.entrant.device import tokens_on
from portal.entrant.private.outcome import outcomes
from portal.entrant.upload.understood import understood_again


def stations_or_404(token: str) -> list[ClubStation]:
    if stations := stations_of(token):
        return stations
    raise Http404


def my_club(request: HttpRequest, token: str) -> HttpResponse:
    stations = stations_or_404(token)
    contest = contest_or_404(stations[0].entry.contest.slug)
    publication = publication_or_404(request, contest) if contest.publication else None
    results = outcomes(publication, [station.entry for station in stations]) if publication else {}
    files = {} if publication else own_files_of([station.entry for station in stations if station.holds_link])
    remarks = {
        entry.pk: understood_again(contest.rules, files[entry.pk], version.declaration(contest))
        for entry, version, _holds_link in stations
        if entry.pk in files
    }
    context = {
        "contest": contest,
        "token": token,
        "publication": publication,
        "stations": [(one, results.get(one.entry.call), remarks.get(one.entry.pk)) for one in stations],
        "remembered": token in tokens_on(request),
        "private_link": club_link(token),
        "open": timing(contest, timezone.now()) in ("in_time", "late"),
    }
    return render(request, "entrant/club/page.html", context)
