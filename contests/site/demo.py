"""Five simulated contests at different stages and a weekly test, dated around today. Everybody in them is made up."""

from datetime import timedelta
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from contests.intake.accept import Delivery, accept_log
from contests.intake.consent.recording import Agreement
from contests.models import (
    Contest,
    Entry,
    PanelMember,
    Protest,
    Publication,
    Run,
    Series,
    SportRanks,
    Stage,
    Submission,
)
from contests.results.publishing import publish
from contests.review.protests import answer_protest
from contests.review.runs import carry_out_run, start_run
from contests.setup.founding import create_contest
from contests.site import demo_series
from judging.decisions import Credit
from judging.rules import load_preset, preset_text
from judging.rules.text.editing import with_start
from judging.simulation import simulate
from judging.simulation.truth import Entrant


class Scene(NamedTuple):
    slug: str
    preset: str
    days_ago: int
    stage: Stage


SCENES = (
    Scene("demo-saratov", "saratov-2026", 1, Stage.OPEN),
    Scene("demo-ua1dz", "ua1dz-2026", 9, Stage.JUDGING),
    Scene("demo-sverdlovsk", "sverdlovsk-2024", 28, Stage.PRELIMINARY),
    Scene("demo-samara", "samara-vhf-2026", 45, Stage.FINAL),
    Scene("demo-volgograd", "volgograd-2025", 70, Stage.FINAL),
)
_LOGS, _LINES, _WEEKLY_LOGS = 44, 2600, 8
_PANEL = (
    ("Судейкин Глеб Андреевич", PanelMember.Role.CHIEF, "СС1К"),
    ("Протоколова Вера Игоревна", PanelMember.Role.SECRETARY, "СС2К"),
    ("Сверкин Лев Олегович", PanelMember.Role.JUDGE, "СС3К"),
)


def load_demo() -> list[Contest]:
    """Returns the contests that were not there yet."""
    staged = [_stage(scene, seed) for seed, scene in enumerate(SCENES) if not Contest.objects.filter(slug=scene.slug)]
    return staged if Series.objects.filter(slug=demo_series.WEEKLY_SLUG) else staged + _stage_weekly_test()


@transaction.atomic
def _stage(scene: Scene, seed: int) -> Contest:
    usual = load_preset(scene.preset).period.start
    start = (timezone.now() - timedelta(days=scene.days_ago)).replace(hour=usual.hour, minute=usual.minute)
    contest = _set_up(scene.slug, with_start(preset_text(scene.preset), start))
    _hand_in_logs(contest, simulate(contest.rules, seed=seed, logs=_LOGS, lines=_LINES).entrants)
    if scene.stage == Stage.JUDGING:
        _judge(contest)
    elif scene.stage != Stage.OPEN:
        _publish(contest, final=scene.stage == Stage.FINAL)
    if scene == SCENES[-1]:
        demo_series.add_earlier_years(contest)
    return contest


@transaction.atomic
def _stage_weekly_test() -> list[Contest]:
    """One seed gives the same stations every week, and another number of lines gives them other contacts."""
    series, editions = demo_series.start_weekly_series(), []
    for number, weeks_ago in enumerate(demo_series.WEEKS_AGO, 1):
        contest = _set_up(f"{series.slug}-{number}", demo_series.weekly_rules(weeks_ago), series)
        made = simulate(contest.rules, seed=1, logs=_WEEKLY_LOGS, lines=160 + 14 * number, fault_rate=0.08)
        _hand_in_logs(contest, [one for turn, one in enumerate(made.entrants) if turn != number or number % 2])
        publish(_judge(contest), Publication.Kind.FINAL, None, at=contest.rules.logs_close + timedelta(hours=9))
        editions.append(contest)
    return editions


def _set_up(slug: str, rules_text: str, series: Series | None = None) -> Contest:
    contest = create_contest(slug, rules_text, simulated=True)
    contest.contact_email, contest.series = "judges@example.org", series
    contest.save(update_fields=["contact_email", "series"])
    for name, role, category in _PANEL:
        contest.panel.create(name=name, role=role, category=category)
    return contest


def _hand_in_logs(contest: Contest, entrants: list[Entrant]) -> None:
    rules = contest.rules
    step = (min(timezone.now(), rules.logs_due) - rules.period.end) / (len(entrants) + 1)
    for turn, entrant in enumerate(entrants, 1):
        moment = rules.period.end + turn * step
        # A few keep their names to themselves, to show how that looks.
        accept_log(contest, Delivery(entrant.files, Submission.Channel.WEB, moment, consent=Agreement(turn % 12 > 0)))
    # No letter may go to a made-up address.
    contest.entries.update(email="")


def _judge(contest: Contest) -> Run:
    run = start_run(contest, None)
    carry_out_run(run)
    return contest.runs.get(pk=run.pk)


def _publish(contest: Contest, final: bool) -> None:
    # Made-up norms, to show where the ranks achieved appear.
    contest.rank_norms.create(rank=SportRanks.SECOND, worst_place=1, min_field=4)
    contest.rank_norms.create(rank=SportRanks.THIRD, worst_place=3, min_field=4)
    run = _judge(contest)
    moment = contest.rules.logs_close + timedelta(days=3, hours=9) if final else timezone.now() - timedelta(days=2)
    preliminary = publish(run, Publication.Kind.PRELIMINARY, None, at=moment)
    protest = _protest(preliminary)
    if not final:
        return
    if protest:
        reason = "Запись эфира подтверждает связь."
        credit = Credit(call=protest.call, reason=reason, contact=protest.contacts[0], both=True)
        answer_protest(protest, None, True, "Просьба засчитать снятую связь.", reason, [credit])
    assert preliminary.protests_until is not None
    publish(_judge(contest), Publication.Kind.FINAL, None, at=preliminary.protests_until + timedelta(days=1))


def _protest(publication: Publication) -> Protest | None:
    """The first ranked entrant who lost a contact to the partner's miscopy protests."""
    run, moment = publication.run, publication.published_at + timedelta(days=1)
    for standing in run.standings.entries:
        ubn = run.ubn(standing.call)
        assert ubn is not None
        for key, line in ubn.by_contact().items():
            if line.verdict == "partner_busted_exchange":
                entry = Entry.objects.get(contest=run.contest, call=standing.call)
                text = "Прошу засчитать связь: корреспондент повторил мой номер верно, это слышно на записи."
                return entry.protests.create(publication=publication, text=text, contacts=[key], filed_at=moment)
    return None
