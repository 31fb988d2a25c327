"""A published contest in figures and pictures."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from contests.language import current_language
from contests.results.history.figures import Figures
from judging.reports.explaining.breakdown import fault_of
from judging.rules.titles import band_title, verdict_title
from portal.common.caching import revalidated
from portal.common.lookups import contest_or_404, publication_or_404
from portal.public.history.charts import LOOKS, Column, chart
from portal.public.maps.plotting import contest_map
from portal.public.results.page import Links

_REGIONS_SHOWN = 10


@revalidated
def statistics(request: HttpRequest, slug: str) -> HttpResponse:
    contest, language = contest_or_404(slug), current_language()
    if contest.publication is None:
        return render(request, "public/no_results.html", {"contest": contest}, status=404)
    publication = publication_or_404(request, contest)
    figures, links = Figures(publication), Links(publication)
    activity, regions, places = figures.counted.activity, figures.regions(), figures.places()
    looks = {band: f"tone-{number % LOOKS}" for number, band in enumerate(activity)}
    columns = []
    for slot, start in enumerate(figures.slots()):
        made = {band: counts[slot] for band, counts in activity.items()}
        title = f"{start:%d.%m %H:%M} UTC: {sum(made.values())}"
        columns.append(Column(f"{start:%H:%M}", title, [(looks[band], count) for band, count in made.items()]))
    context = {
        "contest": contest,
        "publication": publication,
        "pin": links.pin,
        "figures": figures,
        "activity": chart(columns) if activity else None,
        "bands": [(looks[band], band_title(band, language), sum(counts)) for band, counts in activity.items()],
        "regions": regions,
        "regions_shown": _REGIONS_SHOWN,
        "errors": [(verdict_title(one, language), fault_of(one), count) for one, count in figures.counted.errors],
        "accurate": [(entry, links.page(entry.call)) for entry in figures.accurate()],
        "longest": [(call, links.page(call), best) for call, best in figures.longest()],
        "map": contest_map(places) if places else None,
    }
    return render(request, "public/history/statistics.html", context)
