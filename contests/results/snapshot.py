"""Gather what a publication shows beside the run: athletes, the panel, protests, ranks achieved."""

from contests.models import PanelMember, Protest, Run, Submission
from contests.models.publication import AnsweredProtest, Athlete, Entrant, Official, Snapshot
from contests.results.ranks import ranks_achieved


def take_snapshot(run: Run) -> Snapshot:
    contest = run.contest
    versions = Submission.objects.only("operators_data", "claimed_score").in_bulk(run.inputs.submissions.values())
    ranks = ranks_achieved(run.standings, contest.rank_norms.all())
    entrants = {
        call: Entrant(_athletes(versions[version]), versions[version].claimed_score, ranks.get(call, ""))
        for call, version in run.inputs.submissions.items()
    }
    panel = sorted(contest.panel.order_by("pk"), key=lambda member: PanelMember.Role.values.index(member.role))
    protests = Protest.objects.filter(entry__contest=contest).exclude(state=Protest.State.OPEN).select_related("entry")
    return Snapshot(
        entrants,
        [Official(member.name, member.role, member.category) for member in panel],
        [
            AnsweredProtest(p.entry.call, p.filed_at, p.summary, p.state == Protest.State.UPHELD, p.answer)
            for p in protests.order_by("filed_at", "pk")
        ],
    )


def _athletes(version: Submission) -> list[Athlete]:
    return [Athlete(person.full_name, person.call, person.sport_rank, person.coach) for person in version.operators]
