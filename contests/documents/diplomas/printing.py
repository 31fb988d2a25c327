"""A final publication's diplomas and certificates as PDFs: one by one, and all together for printing."""

from copy import copy

from django.utils.translation import gettext as _

from contests.documents import storage, wording
from contests.documents.awards import people_of, sheets_in
from contests.documents.diplomas.design import design_of
from contests.documents.diplomas.sheets import pages_for
from contests.documents.diplomas.typesetting import Typesetter
from contests.documents.pdf import bind
from contests.models import Publication
from judging.reports.awards import Award
from judging.sport.spelling import file_stem

SHEETS_IN_MEMORY = 50


class Diplomas:
    """In the active language. Keep one for a batch: it holds the design."""

    def __init__(self, publication: Publication) -> None:
        self.publication, contest = publication, publication.contest
        self.design = design_of(contest)
        signers = wording.signers_in(publication.snapshot.panel)
        self.typesetter = Typesetter(publication.run.rules, wording.marks_of(publication), self.design, signers)

    def for_station(self, call: str) -> "Diplomas":
        """With that station's own names, whether or not they are public."""
        own = copy(self)
        own.publication = self.publication.for_station(call)
        return own

    def key(self, award: Award) -> str:
        """The public's sheet, the entrant's and the judges' are one file wherever they name the same people."""
        people = [one.name for call in award.calls for one in people_of(self.publication, call)]
        return storage.key_for("diploma", award.key, award.holder, self.design.revision, people)

    def render(self, award: Award) -> bytes:
        return self.typesetter.pdf(pages_for(self.publication, award))

    def pdf(self, award: Award) -> bytes:
        return storage.find_or_make(self.publication, self.key(award), lambda: self.render(award))

    def file_name(self, award: Award) -> str:
        what = f"{award.key}-{award.place}" if award.kind == "team" else f"{file_stem(award.holder)}-{award.key}"
        return f"{self.publication.contest.slug}-{what}.pdf"

    @property
    def key_of_all(self) -> str:
        return storage.key_for("diplomas", self.design.revision)

    def pdf_of_all(self) -> bytes:
        return storage.find_or_make(self.publication, self.key_of_all, self._render_all)

    def _render_all(self) -> bytes:
        """Only judges get them, so they have every name."""
        whole = self.publication.for_judges()
        sheets = [sheet for award in sheets_in(whole) for sheet in pages_for(whole, award)]
        return bind(sheets, SHEETS_IN_MEMORY, self.typesetter.pdf, _("Diplomas and certificates"))
