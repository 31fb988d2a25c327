"""What the private page says of consents."""

from django import template

from contests.intake.consent.standing import stances
from contests.models import Entry

register = template.Library()


@register.inclusion_tag("privacy/my_summary.html")
def my_consents(entry: Entry) -> dict[str, object]:
    people = stances(entry, [entry.current]) if entry.current and entry.current.from_owner else []
    return {
        "entry": entry,
        "unanswered": any(not one.handling for one in people),
        "hidden": [one.person.full_name for one in people if one.person.full_name and not one.shown],
        "withdrawn": [one.person.full_name for one in people if one.person.full_name and one.withdrawn],
    }
