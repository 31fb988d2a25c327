"""The protocol of a publication."""

from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from contests.documents import storage, wording
from contests.documents.pdf import Press
from contests.documents.protocol.filling import Births, ProtocolTables, field_of
from contests.links import site_link
from contests.models import Publication


def letterhead(publication: Publication) -> dict[str, Any]:
    """What opens and closes every official paper."""
    about, contest = publication.run.rules.contest, publication.contest
    signers = wording.signers_in(publication.snapshot.panel)
    return {
        "publication": publication,
        "marks": wording.marks_of(publication),
        "organisers": [wording.said(one) for one in about.organisers],
        "contest_title": wording.said(about.title),
        "dates": wording.dates_of(publication.run.rules),
        "venue": wording.said(about.venue),
        "disciplines": [(wording.said(one.title), one.code) for one in about.disciplines],
        "signers": [(wording.post_of(o), wording.with_initials(o.name), o.category) for o in signers],
        "url": site_link("protocol", contest.slug, publication=publication.number),
    }


def protocol_of(publication: Publication, births: Births | None = None) -> dict[str, Any]:
    tables = ProtocolTables(publication, births)
    ranked = [entry for entry in tables.standings.entries if entry.status == "ranked"]
    withheld = _("A name is shown only with its owner's consent.") if publication.withheld else ""
    return {
        **letterhead(publication),
        "heading": _("Protocol of final results") if publication.is_final else _("Protocol of preliminary results"),
        "logs": len(tables.standings.entries),
        "field": field_of(ranked),
        "facts": list(filter(None, [tables.parts.formula, withheld])),
        "tables": tables.results(),
        "panel": tables.panel(),
    }


def protocol_key(publication: Publication) -> str:
    return storage.key_for("protocol", publication.withheld)


def protocol_pdf(publication: Publication) -> bytes:
    key = protocol_key(publication)
    return storage.find_or_make(publication, key, lambda: print_paper("protocol", protocol_of(publication)))


def print_paper(name: str, context: dict[str, Any]) -> bytes:
    return print_papers(name, [context])


def print_papers(name: str, contexts: list[dict[str, Any]]) -> bytes:
    """In one file, each with its own page numbers."""
    press, template = Press("paper"), f"documents/{name}_pdf.html"
    return press.write([press.lay_out(render_to_string(template, {**one, "on_paper": True})) for one in contexts])
