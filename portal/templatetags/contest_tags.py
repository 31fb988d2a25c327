"""Pieces that public, entrants' and judges' pages share. They need static/css/parts.css and static/js/moments.js."""

from collections.abc import Mapping
from datetime import UTC, datetime, timedelta

from django import template
from django.conf import settings
from django.utils import timezone
from django.utils.dateformat import format as format_date
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.language import current_language
from contests.models import Contest, Publication, SportRanks
from judging.reports.explaining import comparison, sentences
from judging.reports.ubn import UbnLine
from judging.rules import Rules
from judging.rules.description import describe
from judging.rules.titles import band_title
from judging.sport import spelling
from judging.words import say
from portal.common.private_links import is_private

register = template.Library()
register.filter(spelling.file_stem)
register.filter(is_private)


@register.inclusion_tag("public/parts/side_by_side.html")
def side_by_side(rules: Rules, line: UbnLine) -> dict[str, object]:
    """Both logs' accounts of one contact, with the differences marked."""
    own, second_call = line.own, line.detail.second_call if line.detail else ""
    rows = comparison.side_by_side(rules, line, current_language())
    return {
        "rows": [(row.log, str(row.number), *map(_marked, row.cells)) for row in rows],
        "first": own.call if second_call else own.owner,
        "second": second_call or (line.partner.owner if line.partner else own.call),
        "text": own.text,
    }


@register.simple_tag
def miscopy_cells(rules: Rules, line: UbnLine) -> SafeString:
    """The owner's call and number as sent, and as the partner logged them."""
    rows = comparison.side_by_side(rules, line, current_language())
    cells = ((_marked(row.my_call), _marked(row.my_exchange)) for row in rows)
    return format_html_join("", "<td><span>{}</span> <span>{}</span></td>", cells)


@register.inclusion_tag("public/parts/rules_in_words.html")
def rules_in_words(rules: Rules, folded: bool = False) -> dict[str, object]:
    sections = describe(rules, current_language())
    assumed = any(statement.assumed for section in sections for statement in section.statements)
    return {"sections": sections, "any_assumed": assumed, "folded": folded}


@register.simple_tag
def site_url() -> str:
    return str(settings.SITE_URL)


@register.filter
def group_title(rules: Rules, name: str) -> str:
    """Blank for a group that has none, or that the rules no longer have."""
    group = rules.group(name)
    return group.title.in_language(current_language()) if group and group.title else ""


@register.simple_tag
def call_link(call: str, urls: Mapping[str, str]) -> SafeString:
    url = urls.get(call)
    if url is None:
        return format_html('<span class="call">{}</span>', call)
    return format_html('<a class="call" href="{}">{}</a>', url, call)


@register.simple_tag
def moment(when: datetime) -> SafeString:
    """In UTC; a script adds the reader's own time."""
    when = when.astimezone(UTC)
    return format_html(
        '<time class="moment" datetime="{}" data-own-time="{}">{}, <span>{} UTC</span></time>',
        f"{when:%Y-%m-%dT%H:%MZ}",
        _("your time"),
        format_date(when, "j E Y"),
        f"{when:%H:%M}",
    )


@register.filter
def last_minute(too_late: datetime) -> datetime:
    """Deadlines are kept as the first moment that is too late; people read the last minute that is not."""
    return too_late - timedelta(minutes=1)


@register.filter
def is_past_deadline(contest: Contest) -> bool:
    return timezone.now() >= contest.rules.logs_due


@register.filter
def on_the_air(rules: Rules) -> str:
    """A contest in one line: its hours, bands and modes."""
    hours = f"{rules.period.start:%H:%M}–{last_minute(rules.period.end):%H:%M} UTC"
    bands = ", ".join(band_title(band, current_language()).replace(" ", "\u00a0") for band in rules.bands.allowed)
    return " · ".join((hours, bands, ", ".join(rules.modes.allowed)))


@register.filter
def publication_title(publication: Publication) -> str:
    return _("%(kind)s, publication No. %(number)s") % {
        "kind": publication.get_kind_display(),
        "number": publication.protocol_number,
    }


@register.filter
def sport_rank(value: str) -> str:
    return str(SportRanks(value).label)


@register.filter
def sport_rank_in_words(value: str) -> str:
    """Outside a table's column a bare numeral says nothing."""
    return f"{sport_rank(value)} {pgettext('after I, II or III', 'rank')}" if value.isdigit() else sport_rank(value)


@register.filter
def contact_in_words(key: str) -> str:
    return sentences.contact_in_words(key, current_language())


@register.filter
def line_anchor(line: UbnLine) -> str:
    return f"line-{line.file}-{line.own.number}"


@register.simple_tag
def phrase(code: str, **values: object) -> str:
    """From the engine's words, which the plain-text reports use too."""
    return say(code, current_language(), **values)


def _marked(pieces: list[comparison.Piece]) -> SafeString:
    return SafeString("".join(f"<mark>{escape(text)}</mark>" if differs else escape(text) for text, differs in pieces))
