"""Every line of a judged log with its points, so that the first figure of the sum can be redone too."""

from typing import NamedTuple

from django.core.paginator import Paginator
from django.http import HttpRequest

from contests.language import current_language
from judging.reports.explaining.remarks import half_credit, line_label, remarked_lines
from judging.reports.ubn import Detail, Ubn, UbnLine
from judging.rules import Rules
from judging.rules.exchange import written
from judging.rules.titles import band_title, verdict_title
from judging.sport.clock import to_moment
from portal.templatetags.contest_tags import line_anchor

REMARKS_ON_A_PAGE = 60
_LINES_ON_A_PAGE = 500


class Cells(NamedTuple):
    label: str
    as_written: str
    """Only of a line that could not be read."""
    time: str
    band: str
    first: str
    call: str
    second: str
    points: str
    credited: bool
    remark: str
    url: str


def whole_log(request: HttpRequest, rules: Rules, ubn: Ubn, pin: str) -> dict[str, object]:
    page, language = Paginator(ubn.lines, _LINES_ON_A_PAGE).get_page(request.GET.get("page")), current_language()
    urls = {
        line_anchor(line): f"{pin}{'&' if pin else '?'}page={index // REMARKS_ON_A_PAGE + 1}#{line_anchor(line)}"
        for index, line in enumerate(remarked_lines(ubn))
    }
    lines = [_cells(rules, ubn, line, language, urls.get(line_anchor(line), "")) for line in page]
    return {"whole_log": True, "page": page, "lines": lines}


def _cells(rules: Rules, ubn: Ubn, line: UbnLine, language: str, url: str) -> Cells:
    own, detail = line.own, line.detail or Detail()
    halves = [("", own.sent), (own.call, own.received)]
    if detail.second_call:
        halves = [(own.call, own.received), (detail.second_call, detail.second_received)]
    (first_call, first), (call, second) = ((call, written(rules, exchange)) for call, exchange in halves)
    return Cells(
        label=line_label(ubn, line, language),
        as_written="" if own.call else own.text,
        time=f"{to_moment(own.time):%H:%M}",
        band=f"{band_title(own.band, language)} {own.mode}",
        first=" ".join(filter(None, [first_call, *first])),
        call=call,
        second=" ".join(filter(None, second)),
        points=str(line.points),
        credited=line.credited,
        remark=verdict_title(line.verdict, language) if url else half_credit(rules, line, language),
        url=url,
    )
