"""Pieces of the entrant's pages."""

from django import template

register = template.Library()


@register.inclusion_tag("entrant/club/station.html", takes_context=True)
def club_station(context: template.Context, station: dict[str, object]) -> dict[str, object]:
    """Each of a coach's logs is drawn from the parts of a single log's page, with values of its own."""
    return station | {"action": context["action"]}
