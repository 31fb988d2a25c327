"""Gather what a publication shows beside the run: athletes, the panel, protests, ranks achieved."""

from collections.abc import Iterator
from itertools import pairwise

from django.db.models import F
from django.utils.translation import gettext as _

from contests.intake.amending.claims import corrected_claims
from contests.models import Contest, PanelMember, Protest, Publication, Run, Submission
from contests.models.publication import AnsweredProtest, Athlete, Departure, Entrant, Official, Snapshot
from contests.models.rulings import RulesChange
from contests.results.ranks import Norms
from contests.setup.changed_rules import changes_in_words
from judging.words import LANGUAGES


def take_snapshot(run: Run) -> Snapshot:
    contest = run.contest
    versions = Submission.objects.only("operators_data", "claimed_score").in_bulk(run.inputs.submissions.values())
    norms, claims = Norms(run), corrected_claims(run)
    entrants = {
        call: _entrant(call, versions[version], norms, claims) for call, version in run.inputs.submissions.items()
    }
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
    admitted = Submission.objects.filter(entry__contest=run.contest_id, admitted=True).exclude(admission_reason="")
    logs = admitted.order_by("entry__call").values_list("pk", "entry__call", "admission_reason")
    ranked = {call for call, declared in run.inputs.given.declarations.items() if not declared.late}
    return [
        *_changes_of_rules(run),
        *(Departure("late_log", c, why) for pk, c, why in logs if c in ranked and run.inputs.submissions[c] == pk),
    ]


def _changes_of_rules(run: Run) -> Iterator[Departure]:
    """Since the rules of the first published run. An earlier release could publish a run whose rules were old."""
    contest = run.contest
    if (first := contest.publications.order_by("number").values_list("run__rules_version__number").first()) is None:
        return
    versions = contest.rules_versions.filter(number__range=(first[0], run.rules_version.number)).order_by("number")
    reasons = dict(RulesChange.objects.filter(version__contest=contest).values_list("version", "reason"))
    for before, version in pairwise(versions):
        changes = {language: changes_in_words(version.rules, before.rules, language) for language in LANGUAGES}
        yield Departure("rules", str(version.number), reasons.get(version.pk, "—"), changes)


def _answered(protest: Protest) -> AnsweredProtest:
    upheld, partly = protest.state != Protest.State.REJECTED, protest.state == Protest.State.PARTLY
    return AnsweredProtest(
        protest.call, protest.filed_at, protest.summary, upheld, protest.answer, partly, protest.number
    )


def _entrant(call: str, version: Submission, norms: Norms, claims: dict[str, int]) -> Entrant:
    crew = version.operators
    athletes = [Athlete(one.full_name, one.call, one.sport_rank, one.coach, norms.achieved(call, one)) for one in crew]
    return Entrant(athletes, claims.get(call, version.claimed_score), norms.of_entry(call, crew))


def _officials(contest: Contest) -> list[Official]:
    panel = PanelMember.in_order(contest.panel.all())
    return [Official(**{key: getattr(member, key) for key in PanelMember.PARTICULARS}) for member in panel]
