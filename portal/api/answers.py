"""Fill the API's shapes from what is stored."""

from contests.language import current_language
from contests.links import site_link
from contests.models import Contest, Publication
from contests.models.publication import Entrant
from contests.results.history.figures import best_distances
from judging.history.statistics import share_confirmed
from judging.reports.explaining.remarks import decisions_in_words
from judging.reports.explaining.sentences import score_steps, why
from judging.reports.standings import Standing
from judging.reports.ubn import Ubn, UbnLine
from judging.rules import Rules
from judging.rules.titles import overlay_title
from judging.scoring.overlays import OverlayTable
from judging.sport.clock import to_moment
from judging.sport.spelling import file_stem
from portal.api import shapes


def contest_answer(contest: Contest) -> shapes.Contest:
    outline = contest.outline
    return shapes.Contest(
        slug=contest.slug,
        title=contest.title,
        stage=contest.stage.value,
        simulated=contest.simulated,
        starts_at=outline.start,
        ends_at=outline.end,
        logs_due=outline.logs_due,
        logs_close=outline.logs_close,
        bands=outline.bands,
        modes=outline.modes,
        groups=outline.groups,
        public_ubn=outline.public_ubn,
        publications=[_publication(one) for one in contest.publications.all()],
        url=site_link("contest", contest.slug),
        results_url=site_link("api_results", contest.slug) if contest.publication else None,
        series=contest.series.slug if contest.series else None,
    )


def results_answer(publication: Publication) -> shapes.Results:
    standings, ubn_url, distances = publication.run.standings, _ubn_url(publication), best_distances(publication)
    return shapes.Results(
        contest=publication.contest.slug,
        simulated=publication.contest.simulated,
        publication=_publication(publication),
        entries=[_entry(publication, entry, ubn_url, distances) for entry in standings.entries],
        teams=[shapes.Team(team.name, team.score, team.place, list(team.members)) for team in standings.teams],
        rank_tables=[shapes.RankTable(table.name, table.places) for table in standings.rank_tables],
        overlays=[_overlay(publication.run.rules, table) for table in standings.overlays],
        protests=[
            shapes.Protest(p.call, p.filed_at, p.summary, p.upheld, p.answer, p.partly, p.number)
            for p in publication.snapshot.protests
        ],
    )


def _overlay(rules: Rules, table: OverlayTable) -> shapes.Overlay:
    rows = [shapes.OverlayRow(row.holder, row.place, row.score, list(row.members)) for row in table.rows]
    return shapes.Overlay(
        table.name, list(table.part), overlay_title(rules, table.name, table.part, current_language()), rows
    )


def ubn_answer(publication: Publication, ubn: Ubn) -> shapes.Ubn:
    rules, language = publication.run.rules, current_language()
    steps = score_steps(rules, ubn.standing.score, language, ubn.observer)
    return shapes.Ubn(
        contest=publication.contest.slug,
        simulated=publication.contest.simulated,
        publication=_publication(publication),
        entry=_entry(publication, ubn.standing, _ubn_url(publication), best_distances(publication)),
        sum=[shapes.Step(step.title, step.working, step.value) for step in steps],
        decisions=[shapes.Decision(*words) for words in decisions_in_words(rules, ubn, language)],
        lines=[_line(rules, ubn, line, language) for line in ubn.lines],
    )


def _publication(one: Publication) -> shapes.Publication:
    return shapes.Publication(one.number, str(one.kind), one.published_at, one.reason, one.protests_until)


def _ubn_url(publication: Publication) -> str:
    """With `*` for the call; empty where reports are private."""
    if not publication.contest.rules.results.public_ubn:
        return ""
    return f"{site_link('api_ubn', publication.contest.slug, '*')}?publication={publication.number}"


def _entry(publication: Publication, entry: Standing, ubn_url: str, distances: dict[str, int]) -> shapes.Entry:
    entrant = publication.snapshot.entrants.get(entry.call) or Entrant([], 0, "")
    return shapes.Entry(
        call=entry.call,
        status=entry.status,
        reason=entry.reason(current_language()) if entry.status_reason else None,
        group=entry.group,
        place=entry.place,
        region=entry.region,
        club=entry.club,
        operators=[
            shapes.Operator(one.name, one.call, one.sport_rank, one.coach, entrant.achieved_by(one) or None)
            for one in entrant.athletes
        ],
        claimed=entry.claimed,
        credited=entry.credited,
        claimed_score=entrant.claimed_score,
        score=entry.score.total,
        rank_achieved=entrant.rank_achieved or None,
        ubn_url=ubn_url.replace("*", file_stem(entry.call)) or None,
        multiplier=entry.score.multiplier if publication.run.rules.multipliers else None,
        share_confirmed=share_confirmed(entry.credited, entry.claimed),
        country=entry.country or None,
        best_km=distances.get(entry.call),
    )


def _line(rules: Rules, ubn: Ubn, line: UbnLine, language: str) -> shapes.Line:
    own, partner = line.own, line.partner
    return shapes.Line(
        line=own.number,
        file=line.file,
        text=own.text,
        time=to_moment(own.time) if own.call else None,
        band=own.band,
        mode=own.mode,
        call=own.call,
        verdict=line.verdict,
        credited=line.credited,
        points=line.points,
        cost=line.detail.loss.score if line.detail and line.detail.loss else 0,
        explanation=None if line.verdict == "ok" else why(rules, ubn, line, language),
        partner=shapes.PartnerLine(partner.owner, partner.number, partner.text) if partner else None,
    )
