"""Why a group does not fit an entry. The judges may still move it there."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from contests.models import Contest, SubmittedFile
from contests.review.runs import latest_run
from judging.advice.preview import preview
from judging.rules.ages import age_of


def misfits(contest: Contest, call: str, group_name: str) -> Iterator[str]:
    rules, entry = contest.rules, contest.entries.filter(call=call).select_related("current").first()
    if entry is None or entry.current is None or (group := rules.group(group_name)) is None:
        return
    files = SubmittedFile.objects.filter(submission__entry=entry, counts=True).order_by("pk")
    claimed = preview(rules, [file.as_log_file() for file in files], entry.current.declaration(contest)).entry
    if claimed is None:
        return
    run, category = latest_run(contest), claimed.header.category
    region = next((one.region for one in run.standings.entries if one.call == call), None) if run else None
    crew = [person for person in entry.current.operators if not person.coach]
    ages = [age for person in crew if (age := age_of(rules, person)) is not None]
    operators = category.operators or ("multi" if len(crew) > 1 else "single")
    outside = sum(
        bool(group.own_modes and line.mode and line.mode not in group.own_modes)
        or bool(group.bands and line.band not in group.bands)
        for line in claimed.lines
        if line.call
    )
    if not group.admits_region(region or claimed.region):
        yield _("The group is not open to this station's region.")
    if (group.operators or operators) != operators or (claimed.is_observer and group.operators != "observer"):
        yield _("The group is for another kind of entrant: a single operator, a crew or an observer.")
    if group.power and category.power not in (group.power, "qrp"):
        yield _("The log does not state the low power that the group asks for.")
    if any(not (group.min_age or 0) <= age <= (group.max_age or age) for age in ages):
        yield _("An operator's age does not fit the group.")
    if outside:
        yield _("Contacts in a mode or on a band that the group does not have: %(count)s.") % {"count": outside}
