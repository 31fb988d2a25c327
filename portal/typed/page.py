"""One request to the typing page. Entrants' and judges' pages differ only in what sending does."""

import json
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import render
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from contests.intake.versions import own_files
from contests.language import current_language
from contests.models import Contest, Entry
from judging.decisions import Declaration
from judging.log import LogFile
from judging.sport.spelling import file_stem
from judging.typed.files import Typed, write_typed
from judging.typed.loading import Table, table_of
from judging.typed.rows import Note
from judging.typed.sheet import columns_of, filled_in, is_blank, modes_by_group, usual_reports
from portal.common.downloads import as_attachment
from portal.entrant.upload.confirming import point_at_mistakes
from portal.entrant.upload.envelope import open_envelope
from portal.entrant.upload.language import switches_language
from portal.typed.heading import HeadingForm
from portal.typed.table import LONGEST_CELL, rows_in, table_context

MOST_ROWS = 1000
# A table that is a little too long comes back whole; one far too long is not worth drawing.
_MOST_DRAWN = MOST_ROWS + 100
# Without a script, the page has this many empty rows after each check.
_SPARE_ROWS = 15


class TypingPage:
    def __init__(self, request: HttpRequest, contest: Contest, template: str, link: Entry | None = None) -> None:
        self.request, self.contest, self.template, self.link = request, contest, template, link
        self.step = request.POST.get("do", "")
        rules, data = contest.rules, request.POST if request.method == "POST" and self.step != "reopen" else None
        self.has_observers = any(group.operators == "observer" for group in rules.groups)
        own_group = rules.group(link.current.claimed_group) if link and link.current else None
        wanted = "observer" in request.GET or bool(own_group and own_group.operators == "observer")
        self.observer = self.has_observers and wanted
        self.columns = columns_of(rules, self.observer)
        self.form = HeadingForm(rules, self.observer, data, link)
        self.rows = rows_in(request.POST, self.columns)[:_MOST_DRAWN]
        if not request.POST.get("scripted"):
            self.rows = list(filled_in(rules, self.columns, self.rows, request.POST.get("station-group", "")))
        table = self._on_its_way() if self.step == "reopen" else self._accepted() if data is None else None
        if table and table.heading.observer == self.observer and len(table.rows) <= MOST_ROWS:
            self.rows = table.rows
            self.form.start_from(table.heading)

    def _on_its_way(self) -> Table | None:
        """The log that has come back from the page on which it is confirmed."""
        envelope = open_envelope(self.contest, self.request.POST.get("envelope", ""))
        return table_of(self.contest.rules, envelope.files, Declaration(region=envelope.region)) if envelope else None

    def _accepted(self) -> Table | None:
        """The log that counts, with what was added to it on confirming."""
        if not (self.link and (version := self.link.current) and version.claimed_contacts <= MOST_ROWS):
            return None
        table = table_of(self.contest.rules, own_files(self.link), version.declaration(self.contest))
        if table is None:
            return None
        heading = table.heading._replace(operators=version.operators, address=version.address, email=self.link.email)
        return table._replace(heading=heading)

    @cached_property
    def typed(self) -> Typed:
        if (count := sum(not is_blank(self.columns, row) for row in self.rows)) > MOST_ROWS:
            message = _("A typed log may have %(most)s contacts. Use a logging program for a longer one.")
            return Typed([], [Note(None, "", "error", message % {"most": MOST_ROWS})], count, None)
        return write_typed(self.contest.rules, self.form.heading(), self.rows, current_language())

    @property
    def files(self) -> list[LogFile]:
        """None until the whole page is in order."""
        return self.typed.files if self.form.is_valid() else []

    def draft(self, owner: str) -> str:
        """The name under which the browser keeps what is typed here."""
        return f"{self.contest.slug}:{owner}:{'observer' if self.observer else 'station'}"

    def respond(self, **context: object) -> HttpResponseBase:
        """For every step but a successful sending."""
        if self.step == "notes":
            notes = [note._asdict() for note in [*self._heading_notes(), *self.typed.notes]]
            return JsonResponse({"notes": notes, "summary": self._summary()})
        if self.step == "download" and self.files:
            return self._download()
        return self._render(context)

    def _heading_notes(self) -> list[Note]:
        """A field that is still empty is not a mistake yet."""
        fields = [field for form in (self.form, *self.form.people) for field in form if field.errors and field.value()]
        return [Note(None, "", "error", f"{field.label}: {field.errors[0]}") for field in fields]

    def _summary(self) -> str:
        parts = [_("Contacts typed: %(count)s.") % {"count": self.typed.contacts}]
        if self.typed.score is not None:
            parts.append(_("Claimed score: %(score)s.") % {"score": self.typed.score})
        return " ".join(parts)

    def _download(self) -> HttpResponse:
        if len(self.files) == 1:
            return as_attachment(self.files[0].name, self.files[0].data)
        with ZipFile(content := BytesIO(), "w", ZIP_DEFLATED) as archive:
            for file in self.files:
                archive.writestr(file.name, file.data)
        return as_attachment(f"{file_stem(self.form.heading().call)}.zip", content.getvalue())

    def _render(self, extra: dict[str, object]) -> HttpResponse:
        sent, refused = self.form.is_bound, self.step in ("send", "download")
        context = {
            **table_context(self.columns, [*self.rows, *[{}] * _SPARE_ROWS], self.typed.notes if sent else []),
            "contest": self.contest,
            "page": self,
            "form": self.form,
            "action": self.request.get_full_path(),
            "reports": json.dumps(usual_reports(self.contest.rules)),
            "modes": json.dumps(modes_by_group(self.contest.rules)),
            "is_draft": sent or (self.step == "reopen" and bool(self.rows)),
            "longest_cell": LONGEST_CELL,
            "summary": self._summary() if sent else "",
            "refused": refused,
        }
        if switches_language(self.request):
            point_at_mistakes([self.form, *self.form.people], finished=False)
        return render(self.request, self.template, context | extra, status=422 if refused else 200)
