"""The form on which a log is chosen or pasted."""

from contextlib import suppress
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from contests.errors import NotAllowed
from contests.intake.archives import is_zip, unzipped
from judging.advice.preview import expected_file_name
from judging.findings import Refused
from judging.log import LogFile
from judging.reading import MAX_BYTES, read_log
from judging.rules import Rules
from portal.common.uploads import SeveralFilesField

MOST_FILES = 100


class LogForm(forms.Form):
    # No `accept` attribute: phones grey out every file whose extension they do not know, such as .cbr and .edi.
    file = SeveralFilesField(label=_("The log's file"), required=False)
    text = forms.Field(
        label=_("The log's text"),
        required=False,
        widget=forms.Textarea({"rows": 10, "class": "log-line", "spellcheck": "false", "autocapitalize": "off"}),
    )

    def __init__(self, rules: Rules, *args: Any) -> None:
        super().__init__(*args)
        self.rules, self.zipped = rules, False
        self.log_files: list[LogFile] = []
        if "edi" in rules.logs.formats and len(rules.bands.allowed) > 1:
            self.fields["file"].help_text = _("If each band has its own EDI file, choose them all at once.")

    def clean(self) -> None:
        uploads, text = self.cleaned_data["file"], (self.cleaned_data["text"] or "").encode(errors="replace")
        if not uploads and not text.strip():
            self.add_error("file", _("Choose a file, or paste the log's text."))
        elif len(uploads) > MOST_FILES:
            self.add_error("file", _("Too many files. Choose %(most)s at most.") % {"most": MOST_FILES})
        elif (sum(upload.size for upload in uploads) or len(text)) > MAX_BYTES:
            message = _("This is over %(size)s MB. A log is a small text file: check that you chose the right one.")
            self.add_error("file", message % {"size": round(MAX_BYTES / 2**20)})
        elif uploads:
            self._unpack([LogFile(upload.name, upload.read()) for upload in uploads])
        else:
            self.log_files = [self._named(LogFile("log.txt", text))]

    @property
    def is_of_a_club(self) -> bool:
        """Of a valid form. Also one station's ZIP with other files in it, which are then named and left out."""
        calls = [self._call_in(file) for file in self.log_files] if self.log_files[1:] else []
        return len(set(calls) - {""}) > 1 or (self.zipped and any(calls) and not all(calls))

    def _call_in(self, file: LogFile) -> str:
        with suppress(Refused):
            return read_log(file, self.rules).call
        return ""

    def _unpack(self, chosen: list[LogFile]) -> None:
        self.zipped = any(map(is_zip, chosen))
        try:
            for file in chosen:
                self.log_files += unzipped(file, MOST_FILES, MAX_BYTES)
                if len(self.log_files) > MOST_FILES or sum(len(one.data) for one in self.log_files) > MAX_BYTES:
                    raise NotAllowed(_("These ZIPs hold too much together. Send them one at a time."))
        except NotAllowed as refusal:
            self.add_error("file", str(refusal))
        # Of copies such as "R4CZZ (1).log", the one with the shortest name is the original.
        originals = {file.data: file for file in sorted(self.log_files, key=lambda file: -len(file.name))}
        self.log_files = [file for file in self.log_files if originals[file.data] is file]

    def _named(self, pasted: LogFile) -> LogFile:
        """Pasted text has no name of its own, so it takes the one that the rules ask for."""
        call = self._call_in(pasted)
        return LogFile(expected_file_name(self.rules, call), pasted.data) if call else pasted
