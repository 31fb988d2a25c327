"""Put contests into a series, and set up its next edition."""

import re
from datetime import datetime
from itertools import count

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Model, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.models import Contest, DiplomaDesign, PanelMember, Series
from contests.setup.founding import change_contacts, found_contest, obstacle_to_leaving_series
from contests.setup.roles import is_judge
from contests.setup.rules_draft import RulesDraft
from judging.history.calendar import next_start

_YEAR_IN_TITLE = re.compile(r"[\s,–—-]*\b(19|20)\d\d\b(\s+года|\s+г\.)?")
_DATE_IN_SLUG = re.compile(r"-?(19|20)\d\d(-\d\d){0,2}$")


def series_led_by(user: User) -> QuerySet[Series]:
    """A series belongs to the chief judges of its editions."""
    seats = PanelMember.objects.filter(user=user, role=PanelMember.Role.CHIEF)
    return Series.objects.all() if user.is_superuser else Series.objects.filter(pk__in=seats.values("contest__series"))


@transaction.atomic
def start_series(contest: Contest, rhythm: str, by: User | None) -> Series:
    """Named after the contest, less its year. A second press finds the series that the first made."""
    contest.lock()
    if contest.series:
        return contest.series
    title = contest.rules.contest.title
    series = Series.objects.create(
        slug=_free_slug(Series, _DATE_IN_SLUG.sub("", contest.slug) or contest.slug),
        title_ru=_YEAR_IN_TITLE.sub("", title.ru).strip() or title.ru,
        title_en=_YEAR_IN_TITLE.sub("", title.en).strip(),
        rhythm=rhythm,
    )
    move_to_series(contest, series, by)
    return series


@transaction.atomic
def move_to_series(contest: Contest, series: Series | None, by: User | None) -> None:
    contest.lock()
    left = contest.series
    if left == series:
        return
    if obstacle := obstacle_to_leaving_series(contest):
        raise NotAllowed(obstacle)
    contest.series = series
    contest.save(update_fields=["series"])
    if left and not left.contests.exists():
        left.delete()
    audit.record(contest, by, "series_joined" if series else "series_left", name=str(series or left))


@transaction.atomic
def change_series(series: Series, at: Contest, by: User | None) -> None:
    series.save()
    audit.record(at, by, "series_changed", name=series.title)


def latest_of(contest: Contest) -> Contest:
    """The edition that the next one is copied from."""
    editions = Contest.objects.filter(series=contest.series_id) if contest.series_id else Contest.objects.none()
    return editions.select_related("rules_version").order_by("-rules_version__starts_at").first() or contest


def next_date(latest: Contest, rhythm: str) -> datetime:
    """The first one for which logs can still be sent: an organiser may remember last night's test in the morning."""
    start = latest.rules.period.start
    return next_start(start, rhythm, not_before=timezone.now() - (latest.rules.logs_due - start))


@transaction.atomic
def found_next_edition(contest: Contest, rhythm: str, start: datetime, by: User) -> Contest:
    """`start` is the date that the button showed, so a second press makes no second contest."""
    series = start_series(contest, rhythm, by)
    Series.objects.select_for_update().get(pk=series.pk)
    if existing := series.contests.filter(rules_version__starts_at=start).first():
        if not is_judge(by, existing):
            raise NotAllowed(_("That edition has already been set up by another judge."))
        return existing
    latest = latest_of(contest)
    assert latest.rules_version is not None
    draft, title, yearly = RulesDraft(latest.rules_version.text), latest.rules.contest.title, series.rhythm == "year"
    draft.change(("period",), {("start",): start})
    titles = {"ru": title.ru, "en": title.en}
    dated = {key: re.sub(rf"\b{latest.rules.period.start.year}\b", str(start.year), t) for key, t in titles.items()}
    if dated != titles:
        draft.change(("contest",), {("title",): dated if title.en else dated["ru"]})
    slug = _free_slug(Contest, f"{series.slug[:45]}-{start.year if yearly else start.date()}")
    edition = found_contest(slug, draft.text, by, panel_of=latest)
    edition.simulated = latest.simulated
    edition.save(update_fields=["simulated"])
    if not yearly:  # each year has a regulation of its own
        change_contacts(edition, latest.regulation_url, latest.contact_email, by)
    _copy_settings(latest, edition)
    move_to_series(edition, series, by)
    return edition


def _copy_settings(source: Contest, edition: Contest) -> None:
    for norm in source.rank_norms.order_by("pk"):
        _copy(norm, contest=edition)
    if design := DiplomaDesign.objects.filter(contest=source).first():
        signatories = list(design.signatories.all())
        _copy(design, contest=edition)
        for signatory in signatories:
            _copy(signatory, design=design)


def _copy(row: Model, **changes: Model) -> None:
    row.pk, row._state.adding = None, True
    for name, value in changes.items():
        setattr(row, name, value)
    row.save()


def _free_slug(model: type[Series | Contest], wanted: str) -> str:
    slugs = (wanted if number == 1 else f"{wanted[:56]}-{number}" for number in count(1))
    return next(slug for slug in slugs if not model.objects.filter(slug=slug).exists())
