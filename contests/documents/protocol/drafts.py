"""The protocol and the diplomas that a run would give if it were published as final. Each page is marked."""

from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from contests.documents import wording
from contests.documents.awards import sheets_in
from contests.documents.diplomas.design import design_of
from contests.documents.diplomas.sheets import Sheet, pages_for
from contests.documents.diplomas.typesetting import Typesetter
from contests.documents.protocol.printing import protocol_of
from contests.links import site_link
from contests.models import Publication, Run
from contests.models.rulings import next_number
from contests.results.snapshot import take_snapshot
from judging.reports.packing import pack


class Draft:
    def __init__(self, run: Run) -> None:
        contest, final = run.contest, Publication.Kind.FINAL
        # Never stored, so nothing public can lead to it.
        self.publication = Publication(
            contest=contest,
            run=run,
            kind=final,
            number=0,
            protocol_number=next_number(contest.publications.filter(kind=final), "protocol_number"),
            packed_snapshot=pack(take_snapshot(run)),
        ).for_judges()
        self.marks = [_("DRAFT: not published, and not to be signed"), *wording.marks_of(self.publication)]
        self.url = site_link("contest", contest.slug)

    def protocol(self) -> dict[str, Any]:
        heading = _("Draft of the protocol of final results")
        return protocol_of(self.publication) | {"heading": heading, "marks": self.marks, "url": self.url}

    def sheets(self) -> list[Sheet]:
        """Their QR code confirms nothing, and they cite no protocol."""
        pages = (page for award in sheets_in(self.publication) for page in pages_for(self.publication, award))
        stamp = _("(DRAFT)")
        return [replace(page, url=self.url, protocol="", degree=f"{page.degree} {stamp}".strip()) for page in pages]

    def print_sheets(self, sheets: list[Sheet]) -> bytes:
        signers = wording.signers_in(self.publication.snapshot.panel)
        return Typesetter(self.publication.run.rules, self.marks, design_of(self.publication.contest), signers).pdf(
            sheets
        )
