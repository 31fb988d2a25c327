"""A station's results across contests."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from contests.models import Contest, Entry, Publication
from contests.models.publication import Entrant
from judging.reports.standings import Standing
from judging.sport.spelling import file_stem
from portal.common.lookups import call_in_address, newest_first
from portal.public.caching import revalidated


class Outing(NamedTuple):
    """Until results are published, there is only the contest."""

    contest: Contest
    publication: Publication | None = None
    standing: Standing | None = None
    entrant: Entrant | None = None
    group_size: int = 0


@require_safe
def find_station(request: HttpRequest) -> HttpResponse:
    call = call_in_address("".join(request.GET.get("call", "").split()))
    if call and Entry.objects.filter(call=call).exists():
        return redirect("station", file_stem(call))
    return _not_found(request, call, status=200)


@revalidated
def station(request: HttpRequest, call: str) -> HttpResponse:
    call = call_in_address(call)
    entered = set(Entry.objects.filter(call=call).values_list("contest_id", flat=True))
    if not entered:
        return _not_found(request, call, status=404)
    contests = [contest for contest in newest_first() if contest.pk in entered]
    in_force = [contest.publication.pk for contest in contests if contest.publication]
    loaded = Publication.objects.select_related("run__rules_version").defer("run__packed_inputs", "run__packed_review")
    publications = {publication.contest_id: publication for publication in loaded.filter(pk__in=in_force)}
    outings = [_outing(contest, publications.get(contest.pk), call) for contest in contests]
    return render(request, "public/station.html", {"call": call, "outings": outings})


def _outing(contest: Contest, publication: Publication | None, call: str) -> Outing:
    if publication is None:
        return Outing(contest)
    publication.contest, standings = contest, publication.run.standings
    standing = next((entry for entry in standings.entries if entry.call == call), None)
    if standing is None:
        return Outing(contest)
    group_size = len(standings.ranked_in(standing.group or ""))
    return Outing(contest, publication, standing, publication.snapshot.entrants.get(call), group_size)


def _not_found(request: HttpRequest, call: str, status: int) -> HttpResponse:
    alike = Entry.objects.filter(call__contains=call).order_by("call").values_list("call", flat=True).distinct()
    context: dict[str, object] = {"call": call, "alike": alike[:30] if call else []}
    name = " ".join(request.GET.get("call", "").split())
    if name and not any(map(str.isdigit, name)) and not context["alike"]:
        # Every call has a digit. Names are kept in the results, which each contest searches for itself.
        context |= {"name": name, "published": [contest for contest in newest_first() if contest.publication]}
    return render(request, "public/find_station.html", context, status=status)
