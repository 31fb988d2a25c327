"""Fill the shapes of series, stations and statistics."""

from django.utils.http import urlencode

from contests.links import site_link
from contests.models import Edition, Placing, Publication, Series
from contests.results.history.chronicle import Chronicle, SeasonStandings, Win
from contests.results.history.figures import Figures
from contests.results.history.stations import Career, Found
from judging.history import rivalry
from judging.history.statistics import share_confirmed
from judging.sport.spelling import file_stem
from portal.api import history_shapes as shapes


def all_series_answer() -> shapes.AllSeries:
    found = Series.objects.order_by("slug")
    return shapes.AllSeries(
        [shapes.SeriesInList(one.slug, one.title, site_link("api_series", one.slug)) for one in found]
    )


def series_answer(chronicle: Chronicle) -> shapes.Series:
    def winners(wins: list[Win]) -> list[shapes.Winner]:
        return [shapes.Winner(win.group, win.call, win.score, win.edition.day) for win in wins]

    series = chronicle.series
    results, imported = site_link("api_results", "CONTEST"), site_link("api_imported", series.slug)
    editions = [
        shapes.Edition(
            date=one.day,
            contest=one.contest,
            imported=one.contest is None,
            final=one.final,
            entries=one.entries,
            winners=winners(chronicle.wins[one.pk]),
            results_url=results.replace("CONTEST", one.contest) if one.contest else f"{imported}?date={one.day}",
        )
        for one in chronicle.editions
    ]
    seasons = [f"{site_link('api_season', series.slug)}?season={season.key}" for season in chronicle.seasons]
    records = winners(chronicle.records())
    return shapes.Series(series.slug, series.title, chronicle.simulated, series.rhythm, editions, records, seasons)


def season_answer(series: Series, standings: SeasonStandings) -> shapes.Season:
    key, editions, tables = standings.season.key, standings.editions, []
    diploma = site_link("season_diploma", series.slug)
    for table in standings.tables:
        rows = [
            shapes.SeasonRow(
                row.place,
                row.holder,
                row.total,
                [row.points.get(edition.pk) for edition in editions],
                f"{diploma}?{urlencode({'season': key, 'table': table.key, 'holder': row.holder})}"
                if standings.has_diploma(row)
                else None,
            )
            for row in table.rows
        ]
        tables.append(shapes.SeasonTable(table.clubs, table.group or None, rows))
    return shapes.Season(
        series.slug, key, series.reckoning, series.best_of, standings.final, [e.day for e in editions], tables
    )


def imported_answer(edition: Edition) -> shapes.Imported:
    return shapes.Imported(edition.source, list(map(_placing, edition.placings.order_by("pk"))))


def station_answer(career: Career) -> shapes.Station:
    best, results = list(map(_placing, career.best)), list(map(_placing, career.placings))
    return shapes.Station(career.call, career.name, career.wins, career.diplomas, career.share_confirmed, best, results)


def hits_answer(found: Found) -> shapes.Hits:
    hits = [*found.people, *(("", call) for call in ([found.exact] if found.exact else found.calls))]
    return shapes.Hits(
        bool(found.exact), [shapes.Hit(call, name, site_link("api_station", file_stem(call))) for name, call in hits]
    )


def statistics_answer(publication: Publication) -> shapes.Statistics:
    figures = Figures(publication)
    return shapes.Statistics(
        contest=publication.contest.slug,
        simulated=publication.contest.simulated,
        publication=publication.number,
        logs=figures.logs,
        stations=figures.counted.stations,
        claimed=figures.claimed,
        credited=figures.credited,
        slots=figures.slots(),
        activity=figures.counted.activity,
        regions=[shapes.RegionCount(*region) for region in figures.regions()],
        errors=dict(figures.counted.errors),
        most_accurate=[shapes.Accurate(entry.call, entry.claimed, entry.credited) for entry in figures.accurate()],
        longest=[shapes.LongContact(call, best.call, best.km) for call, best in figures.longest()],
        locators=dict(figures.places()),
    )


def comparison_answer(call: str, rival: str, found: rivalry.Rivalry) -> shapes.Comparison:
    totals, bands, times, losses = ([shapes.Measure(*measure) for measure in measures] for measures in found[:4])
    return shapes.Comparison(
        call, rival, totals, bands, times, losses, [shapes.Difference(*one) for one in found.differences]
    )


def _placing(placing: Placing) -> shapes.Placing:
    edition = placing.edition
    same = ("call", "status", "group", "place", "group_size", "score", "claimed", "credited", "region", "club")
    return shapes.Placing(
        date=edition.held_on,
        contest=edition.contest.slug if edition.contest else None,
        series=edition.series.slug if edition.series else None,
        imported=edition.contest is None,
        final=edition.final,
        share_confirmed=share_confirmed(placing.credited, placing.claimed),
        diplomas=placing.diplomas,
        **{name: getattr(placing, name) for name in same},
    )
