"""The lines of the latest run, filtered, each with the partner's line beside it."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from contests.models import Contest, Decision, Protest, Run
from contests.review.lines import DISPUTED, FoundLine, Lines, contacts_of, is_paid_in_full, surroundings
from contests.review.runs import latest_run
from judging.engine import without_gc
from judging.reports.explaining.sentences import what_it_cost, why
from judging.rules.titles import band_title, verdict_title
from judging.sport.spelling import latin
from judging.verdicts import VERDICTS
from portal.desk.access import judges_only
from portal.desk.pages import number_in, page_of, show, url_of
from portal.desk.review.forms.kinds import LINE_KINDS


class FilterForm(forms.Form):
    verdict = forms.ChoiceField(label=_("Verdict"), required=False)
    call = forms.CharField(label=_("Log of"), required=False)
    partner = forms.CharField(label=_("Contacts with"), required=False)
    band = forms.ChoiceField(label=_("Band"), required=False)

    def __init__(self, lines: Lines) -> None:
        super().__init__(initial={name: getattr(lines, name) for name in self.base_fields})
        language, counts = current_language(), lines.verdict_counts()
        met = [verdict for verdict in VERDICTS if counts[verdict] or verdict == lines.verdict]
        self.fields["verdict"].widget.choices = [
            (DISPUTED, f"{_('All disputed lines')} ({counts.total() - counts['ok']})"),
            ("any", f"{_('Every line')} ({counts.total()})"),
            *((verdict, f"{verdict_title(verdict, language)} ({counts[verdict]})") for verdict in met),
        ]
        self.initial["verdict"] = lines.verdict or "any"
        bands = ((band, band_title(band, language)) for band in lines.run.rules.bands.allowed)
        self.fields["band"].widget.choices = [("", _("Any band")), *bands]


@judges_only
@without_gc()
def lines(request: HttpRequest, contest: Contest) -> HttpResponse:
    if (run := latest_run(contest)) is None:
        return show(request, contest, "lines")
    call, partner = (latin(request.GET.get(key, "").strip()).replace("\0", "") for key in ("call", "partner"))
    verdict = request.GET.get("verdict", DISPUTED)
    found = Lines(run, verdict if verdict in (DISPUTED, *VERDICTS) else "", call, request.GET.get("band", ""), partner)
    page, protest = page_of(request, found, 40), contest.protests.filter(pk=number_in(request, "protest") or 0).first()
    return show(
        request,
        contest,
        "lines",
        run=run,
        form=FilterForm(found),
        page=page,
        rows=tickable_rows(request, run, list(page), protest),
        unknown_call=call if call not in run.review.line_counts else "",
        partner=partner if not call else "",
        protest=protest,
    )


def tickable_rows(
    request: HttpRequest, run: Run, found: Sequence[FoundLine], protest: Protest | None = None
) -> list[dict[str, Any]]:
    """What desk/parts/ticked_lines.html shows."""
    context = {"protest": protest and protest.pk, "back": request.get_full_path()}
    judged = {decision.id for decision in run.inputs.given.decisions}
    standing = Decision.objects.filter(entry__contest=run.contest_id, revoked_at=None, details__has_key="contact")
    fresh = {
        (one.entry.call, one.details["contact"]): one
        for one in standing.select_related("entry")
        if one.number not in judged
    }
    calls = {call for call, _key in fresh}
    named = [one for one in found if one.line.own.owner in calls]
    decided = {_anchor(one): fresh.get(contact) for one, contact in zip(named, contacts_of(named), strict=True)}
    return [
        row | {"anchor": (anchor := _anchor(one)), "links": _links(run, one, context), "decided": decided.get(anchor)}
        for one, row in zip(found, line_rows(run, found), strict=True)
    ]


def _anchor(found: FoundLine) -> str:
    return f"{found.line.own.owner}:{found.position}"


def _links(run: Run, found: FoundLine, context: Mapping[str, object]) -> list[tuple[object, str]]:
    """A line that could not be read is no contact, so nothing can be decided about it."""
    line = found.line
    kinds = ["credit"] * (not is_paid_in_full(line)) + ["strike"] * line.credited if line.own.call else []
    kinds += ["correct_sent"] * bool(line.detail and line.detail.their_miscopies)
    about = {"call": line.own.owner, "run": run.number, "line": found.position, **context}
    about["back"] = f"{about['back']}#{_anchor(found)}"
    titles = {"credit": _("Credit it in full")} if line.credited else {}
    return [
        (titles.get(kind, LINE_KINDS[kind].title), url_of(run.contest, "desk_decide", kind, **about)) for kind in kinds
    ]


def line_rows(run: Run, found: Sequence[FoundLine]) -> list[dict[str, Any]]:
    """What desk/parts/line.html shows."""
    language, rules = current_language(), run.rules
    return [
        {
            "rules": rules,
            "line": line,
            "verdict": verdict_title(line.verdict, language),
            "why": why(rules, ubn, line, language, for_judges=True) if line.verdict != "ok" else "",
            "cost": what_it_cost(rules, line, language),
            "around": around,
        }
        for (ubn, _position, line), around in zip(found, surroundings(run, found), strict=True)
    ]
