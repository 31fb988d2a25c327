"""Handing back a file that a user sent."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from judging.writing.text import one_line


def as_attachment(name: str, data: bytes | memoryview) -> HttpResponse:
    """Saved and never shown, whatever it holds, and under a name that leads to no other folder."""
    safe_name = one_line(name).replace("\\", "/").rpartition("/")[2].lstrip(". ") or "file"
    headers = {"Content-Disposition": content_disposition_header(True, safe_name)}
    return HttpResponse(bytes(data), content_type="application/octet-stream", headers=headers)
