"""Draw from a publication what the pages that span many contests read."""

from collections import Counter
from collections.abc import Iterator

from django.db import transaction
from django.db.models import F, OuterRef, Subquery

from contests.models import Contest, Edition, Participant, Placing, Publication, RulesVersion, Run, RunStatistics
from contests.models.publication import Athlete
from judging.history.names import home_call, name_keys
from judging.history.statistics import Statistics, count_statistics
from judging.reports.awards import give_awards
from judging.reports.packing import pack, unpack


@transaction.atomic
def record_edition(publication: Publication) -> None:
    """In place of the contest's earlier results."""
    rules, standings = publication.run.rules, publication.run.standings
    Edition.objects.filter(contest=publication.contest_id).delete()
    edition = Edition.objects.create(
        contest_id=publication.contest_id,
        publication=publication,
        held_on=rules.period.start.date(),
        final=publication.is_final,
        entries=len(standings.entries),
    )
    sizes = Counter(entry.group for entry in standings.entries if entry.status == "ranked")
    awards = give_awards(rules, standings) if publication.is_final else []
    diplomas = Counter(call for award in awards if "diploma" in award.prizes for call in award.calls)
    placings = Placing.objects.bulk_create(
        Placing(
            edition=edition,
            call=entry.call,
            home_call=home_call(entry.call),
            status=entry.status,
            group=entry.group or "",
            place=entry.place,
            group_size=sizes[entry.group],
            score=entry.score.total,
            claimed=entry.claimed,
            credited=entry.credited,
            region=entry.region,
            club=entry.club,
            diplomas=diplomas[entry.call],
        )
        for entry in standings.entries
    )
    # Everybody, as consent may yet be given. Those who read these rows ask for it.
    entrants = publication.full_snapshot.entrants
    crews = ((placing, entrants[placing.call].athletes) for placing in placings if placing.call in entrants)
    Participant.objects.bulk_create(row for crew in crews for row in _participants(*crew))


def _participants(placing: Placing, people: list[Athlete]) -> Iterator[Participant]:
    """A lone operator who gives no call of their own is the station's owner."""
    athletes = [person for person in people if not person.coach]
    for athlete in athletes:
        call = home_call(athlete.call)[:20] or placing.home_call * (len(athletes) == 1)
        for key in name_keys(athlete.name) or [""]:
            yield Participant(placing=placing, home_call=call, name=athlete.name, name_key=key)


def statistics_of(run: Run) -> Statistics:
    """A job counts them on publishing; whoever comes sooner counts them too."""
    if stored := RunStatistics.objects.filter(run=run).first():
        return unpack(stored.packed, Statistics)
    reports = (report.ubn for report in run.reports.order_by("call").iterator(chunk_size=20))
    statistics = count_statistics(run.rules, run.standings, reports)
    RunStatistics.objects.bulk_create([RunStatistics(run=run, packed=pack(statistics))], ignore_conflicts=True)
    return statistics


def catch_up() -> None:
    """Gives its history to whatever an earlier release stored."""
    for version in RulesVersion.objects.filter(stored_outline__isnull=True):
        RulesVersion.objects.filter(pk=version.pk).update(**version.copied_from_text())
    in_force = Publication.objects.filter(contest=OuterRef("pk")).order_by("-number").values("pk")[:1]
    contests = Contest.objects.annotate(in_force=Subquery(in_force)).filter(in_force__isnull=False)
    recorded = contests.filter(edition__publication=F("in_force"))
    for pk in contests.exclude(pk__in=recorded.values("pk")).values_list("in_force", flat=True):
        publication = Publication.objects.get(pk=pk)
        statistics_of(publication.run)
        record_edition(publication)
