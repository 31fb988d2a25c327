"""Links to a station's diplomas and the ranks that it achieved, for any page."""

from django import template
from django.urls import reverse

from contests.documents.awards import sheet_path, sheets_in
from contests.documents.diplomas.sheets import label_of
from contests.documents.wording import ranks_achieved
from contests.models import Publication

register = template.Library()
register.filter("ranks_achieved", ranks_achieved)


@register.inclusion_tag("documents/diploma_links.html")
def diploma_links(publication: Publication | None, call: str, token: str = "") -> dict[str, object]:
    """Nothing for results that a correction has replaced. Behind the private link, sheets have the station's names."""
    if not publication or publication != publication.contest.publication:
        return {}
    awards = [award for award in sheets_in(publication) if call in award.calls]
    paths = [
        reverse("my_diploma", args=[token], query={"kind": award.key}) if token else sheet_path(publication, award)
        for award in awards
    ]
    return {"links": list(zip((label_of(publication.run.rules, award) for award in awards), paths, strict=True))}
