"""A UBN report set beside a rival's."""

from django.http import HttpRequest

from contests.language import current_language
from contests.models import Run
from judging.history.rivalry import compare
from judging.reports.explaining.breakdown import credited_by_minute, rival_of
from judging.reports.ubn import Ubn
from portal.common.lookups import call_in_address
from portal.public.ubn import pictures


def beside_rival(request: HttpRequest, run: Run, ubn: Ubn) -> dict[str, object]:
    """The one that `?rival=` names, or else the group's winner."""
    rules, own = run.rules, ubn.standing
    others = [entry for entry in run.standings.entries if entry.call != own.call]
    usual = rival_of(own, run.standings) or next(iter(others), None)
    wanted = call_in_address(request.GET.get("rival", "").strip()) or (usual.call if usual else "")
    rival = run.ubn(wanted) if wanted != own.call else None
    context: dict[str, object] = {
        "beside": True,
        "wanted": wanted,
        "choices": sorted(others, key=lambda entry: entry.group != own.group),
    }
    if rival is None:
        return context
    return context | {
        "rival": rival.standing,
        "rivalry": compare(rules, run.standings, ubn, rival, current_language()),
        "progress": pictures.progress(rules, credited_by_minute(rules, ubn), credited_by_minute(rules, rival)),
    }
