"""Gather what a publication shows beside the run: athletes, the panel, protests, ranks achieved."""

from django.db.models import F
from django.utils.translation import gettext as _

from contests.models import Contest, PanelMember, Protest, Publication, Run, Submission
from contests.models.publication import AnsweredProtest, Athlete, Departure, Entrant, Official, Snapshot
from contests.models.rulings import RulesChange
from contests.results.ranks import Norms


def take_snapshot(run: Run) -> Snapshot:
    contest = run.contest
    versions = Submission.objects.only("operators_data", "claimed_score").in_bulk(run.inputs.submissions.values())
    norms = Norms(run)
    entrants = {call: _entrant(call, versions[version], norms) for call, version in run.inputs.submissions.items()}
    protests = contest.protests.exclude(state=Protest.State.OPEN).order_by("filed_at", "pk")
    return Snapshot(
        entrants,
        _officials(contest),
        [_answered(protest) for protest in protests],
        departures=departures_of(run),
    )


def outdated_parts(publication: Publication) -> list[str]:
    """What has been corrected since, in words, that no run would tell of."""
    contest, frozen, used = publication.contest, publication.full_snapshot, publication.run.inputs.submissions
    current = Submission.objects.filter(entry__contest=contest, entry__current=F("pk"), number__gt=1)
    renamed = [
        version.entry.call
        for version in current.select_related("entry").order_by("entry__call")
        if used.get(version.entry.call, version.pk) != version.pk
        and [(one.full_name, one.sport_rank) for one in version.operators]
        != [(a.name, a.sport_rank) for a in frozen.entrants[version.entry.call].athletes]
    ]
    # Preliminary results are expected to lack the answers; final ones are not.
    answered = publication.is_final and contest.protests.filter(answered_at__gt=publication.published_at).exists()
    return [_("the panel")] * (_officials(contest) != frozen.panel) + [_("answers to protests")] * answered + renamed


def departures_of(run: Run) -> list[Departure]:
    changes = RulesChange.objects.filter(version__contest=run.contest_id, version__number__lte=run.rules_version.number)
    rules = changes.order_by("pk").values_list("version__number", "reason")
    admitted = Submission.objects.filter(entry__contest=run.contest_id, admitted=True).exclude(admission_reason="")
    logs = admitted.order_by("entry__call").values_list("pk", "entry__call", "admission_reason")
    ranked = {call for call, declared in run.inputs.given.declarations.items() if not declared.late}
    return [
        *(Departure("rules", str(number), reason) for number, reason in rules),
        *(Departure("late_log", c, why) for pk, c, why in logs if c in ranked and run.inputs.submissions[c] == pk),
    ]


def _answered(protest: Protest) -> AnsweredProtest:
    upheld, partly = protest.state != Protest.State.REJECTED, protest.state == Protest.State.PARTLY
    return AnsweredProtest(
        protest.call, protest.filed_at, protest.summary, upheld, protest.answer, partly, protest.number
    )


def _entrant(call: str, version: Submission, norms: Norms) -> Entrant:
    crew = version.operators
    athletes = [Athlete(one.full_name, one.call, one.sport_rank, one.coach, norms.achieved(call, one)) for one in crew]
    return Entrant(athletes, version.claimed_score, norms.of_entry(call, crew))


def _officials(contest: Contest) -> list[Official]:
    panel = sorted(contest.panel.order_by("pk"), key=lambda member: PanelMember.Role.values.index(member.role))
    return [Official(**{key: getattr(member, key) for key in PanelMember.PARTICULARS}) for member in panel]
