"""Taking several files in one field of a form."""

from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFilesField(forms.Field):
    """Empty files and odd names pass: the log reader has better words for them."""

    widget = SeveralFilesInput

    def to_python(self, value: Any) -> list[UploadedFile[Any]]:
        return [file for file in value or () if isinstance(file, UploadedFile)]
