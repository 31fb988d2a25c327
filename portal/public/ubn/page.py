"""A UBN report: public, behind the entrant's private link, or as a draft for the judges."""

from collections import Counter

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from django.views.decorators.http import require_safe
from rapidfuzz import process
from rapidfuzz.distance import OSA

from contests.language import current_language
from contests.models import Publication, Run
from judging.reports.explaining import breakdown
from judging.reports.explaining.remarks import (
    assumptions,
    decisions_in_words,
    line_label,
    miscopies_of_me,
    remark_on,
    remarked_lines,
)
from judging.reports.explaining.sentences import score_steps
from judging.reports.explaining.workings import Workings, farthest_in_words
from judging.reports.text import overlay_places, ubn_text
from judging.reports.ubn import Ubn
from judging.rules.description import scoring_in_words
from judging.rules.regions import whereabouts
from judging.rules.titles import verdict_title
from judging.sport.spelling import file_stem
from portal.common.caching import revalidated
from portal.common.lookups import call_in_address, contest_or_404, entry_or_404, pin_to, publication_or_404
from portal.public.maps.plotting import log_map
from portal.public.ubn import pictures
from portal.public.ubn.rivalry import beside_rival
from portal.public.ubn.whole_log import REMARKS_ON_A_PAGE, whole_log
from portal.templatetags.contest_tags import line_anchor, publication_title

_MISCOPIES_SHOWN = 100


@revalidated
def public_ubn(request: HttpRequest, slug: str, call: str) -> HttpResponse:
    contest = contest_or_404(slug)
    if contest.publication is None:
        return render(request, "public/no_results.html", {"contest": contest}, status=404)
    if not contest.rules.results.public_ubn:
        return render(request, "public/private_ubn.html", {"contest": contest}, status=404)
    publication = publication_or_404(request, contest)
    calls, wanted = [entry.call for entry in publication.run.standings.entries], call_in_address(call)
    if wanted not in calls:
        similar = [found for found, *_rest in process.extract(wanted, calls, scorer=OSA.distance, score_cutoff=1)]
        context = {"contest": contest, "call": wanted[:20], "similar": similar, "pin": pin_to(publication)}
        return render(request, "public/ubn/missing.html", context, status=404)
    return render_ubn(request, publication.run, call, publication)


@require_safe
def my_ubn(request: HttpRequest, token: str) -> HttpResponse:
    entry = entry_or_404(token)
    contest = contest_or_404(entry.contest.slug)
    if contest.publication is None:
        return render(request, "public/no_results.html", {"contest": contest}, status=404)
    publication = publication_or_404(request, contest)
    return render_ubn(request, publication.run, entry.call, publication, token)


def render_ubn(
    request: HttpRequest, run: Run, call: str, publication: Publication | None = None, token: str = ""
) -> HttpResponse:
    """A draft, without a publication. `?format=txt` is plain text, `?show=log` every line, `?show=rival` two logs."""
    ubn = run.ubn(call_in_address(call))
    if ubn is None:
        raise Http404
    if request.GET.get("format") == "txt":
        return _as_text(run, ubn, publication)
    entry, contest, pin = ubn.standing, run.contest, pin_to(publication) if publication else ""
    # Where reports are private, an entrant sees nothing of another's.
    comparable = publication is None or contest.rules.results.public_ubn
    context: dict[str, object] = {
        "contest": contest,
        "publication": publication,
        "pin": pin,
        "run": run,
        "rules": run.rules,
        "token": token,
        "entry": entry,
        "observer": ubn.observer,
        "comparable": comparable,
        "partners": _partners(run, ubn, pin) if publication else {},
        "entrant": publication.snapshot.entrants.get(entry.call) if publication else None,
        "region": whereabouts(run.rules, entry.region, entry.country, current_language()),
    }
    if request.GET.get("show") == "log":
        return render(request, "public/ubn/whole_log.html", context | whole_log(request, run.rules, ubn, pin))
    if request.GET.get("show") == "rival" and comparable:
        return render(request, "public/ubn/rivalry.html", context | beside_rival(request, run, ubn))
    disputable = bool(token and publication and publication.takes_protests and not pin)
    return render(
        request,
        "public/ubn/report.html",
        context | _figures(run, ubn, comparable) | _lines(request, run, ubn, disputable),
    )


def _partners(run: Run, ubn: Ubn, pin: str) -> dict[str, str]:
    """For each partner that sent a log, the address of its report; or of its own page, where reports are private."""
    worked = {line.own.call for line in ubn.lines} | {line.partner.owner for line in ubn.lines if line.partner}
    calls = worked.intersection(entry.call for entry in run.standings.entries)
    if run.contest.rules.results.public_ubn:
        return {call: reverse("ubn", args=[run.contest.slug, file_stem(call)]) + pin for call in calls}
    return {call: reverse("station", args=[file_stem(call)]) for call in calls}


def _figures(run: Run, ubn: Ubn, comparable: bool) -> dict[str, object]:
    rules, entry, language = run.rules, ubn.standing, current_language()
    workings, causes = Workings(rules, ubn, run.standings), breakdown.causes_of_loss(ubn)
    rival, paths = breakdown.rival_of(entry, run.standings) if comparable else None, workings.paths()
    rivals_ubn = run.ubn(rival.call) if rival else None
    rivals_totals = breakdown.credited_by_minute(rules, rivals_ubn) if rivals_ubn else []
    return {
        "reason": entry.reason(language),
        "group_size": len(run.standings.ranked_in(entry.group or "")),
        "steps": score_steps(rules, entry.score, language, ubn.observer),
        "scoring": scoring_in_words(rules, language, ubn.observer),
        "counted": workings.counted(language),
        "by_rule": workings.points_by_rule(language),
        "overlay_places": overlay_places(rules, entry.call, run.standings, language),
        "lost": workings.lost(language),
        "tables": breakdown.band_and_tour_tables(rules, ubn, language),
        "rival": rival,
        "progress": pictures.progress(rules, breakdown.credited_by_minute(rules, ubn), rivals_totals),
        "losses": pictures.losses(causes, language) if causes else None,
        "faults": {cause.fault for cause in causes},
        "costed": any(cause.cost for cause in causes),
        "map": log_map(paths) if paths else None,
        "farthest": farthest_in_words(paths, language),
    }


def _lines(request: HttpRequest, run: Run, ubn: Ubn, disputable: bool) -> dict[str, object]:
    rules, language = run.rules, current_language()
    remarked, miscopies = remarked_lines(ubn), miscopies_of_me(rules, ubn)
    counts = Counter(line.verdict for line in remarked)
    chosen = next((verdict for verdict in counts if verdict == request.GET.get("verdict")), None)
    wanted = [line for line in remarked if chosen in (None, line.verdict)]
    page = Paginator(wanted, REMARKS_ON_A_PAGE).get_page(request.GET.get("page"))
    keys = dict(zip(map(line_anchor, ubn.lines), ubn.contact_keys(), strict=True)) if disputable else {}
    return {
        "assumptions": assumptions(rules, ubn, language),
        "decisions": decisions_in_words(rules, ubn, language),
        "verdicts": [(verdict, verdict_title(verdict, language), count) for verdict, count in counts.most_common()],
        "chosen": chosen,
        "remarked": len(remarked),
        "page": page,
        "remarks": [
            (remark_on(rules, ubn, line, language), breakdown.fault_of(line.verdict), keys.get(line_anchor(line)))
            for line in page
        ],
        "miscopies": [(line_label(ubn, line, language), line) for line in miscopies[:_MISCOPIES_SHOWN]],
        "miscopied": len(miscopies),
    }


def _as_text(run: Run, ubn: Ubn, publication: Publication | None) -> HttpResponse:
    labels = [_("Simulated contest")] * run.contest.simulated
    labels.append(publication_title(publication) if publication else pgettext("public", "Draft report"))
    text = "\n".join([*labels, ubn_text(run.rules, ubn, current_language(), run.standings)])
    # The mark and the line ends are for an old Notepad.
    response = HttpResponse("\ufeff" + text.replace("\n", "\r\n"), content_type="text/plain; charset=utf-8")
    name = f"{file_stem(ubn.standing.call)}-{run.contest.slug}-ubn.txt"
    response["Content-Disposition"] = content_disposition_header(True, name) or ""
    return response
