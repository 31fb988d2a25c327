"""Pieces that public, entrants' and judges' pages share. They need static/css/parts.css and static/js/moments.js."""

from datetime import UTC, datetime, timedelta

from django import template
from django.utils.dateformat import format as format_date
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from judging import spelling
from judging.reports import comparison
from judging.reports.ubn import UbnLine
from judging.rules import Rules

register = template.Library()
register.filter(spelling.file_stem)


@register.inclusion_tag("public/parts/side_by_side.html")
def side_by_side(rules: Rules, line: UbnLine) -> dict[str, object]:
    """Both logs' accounts of one contact, with the differences marked."""
    own, second_call = line.own, line.detail.second_call if line.detail else ""
    rows = comparison.side_by_side(rules, line, get_language())
    return {
        "rows": [(row.log, str(row.number), *map(_marked, row.cells)) for row in rows],
        "first": own.call if second_call else own.owner,
        "second": second_call or (line.partner.owner if line.partner else own.call),
        "text": own.text,
    }


@register.inclusion_tag("public/parts/rules_in_words.html")
def rules_in_words(rules: Rules) -> dict[str, object]:
    from judging.description import describe

    sections = describe(rules, get_language())
    assumed = any(statement.assumed for section in sections for statement in section.statements)
    return {"sections": sections, "any_assumed": assumed}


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


def _marked(pieces: list[comparison.Piece]) -> SafeString:
    return SafeString("".join(f"<mark>{escape(text)}</mark>" if differs else escape(text) for text, differs in pieces))
