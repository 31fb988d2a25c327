"""Name the files that people send in place of a log."""

from judging.findings import Finding, Refused

_SIGNATURES = {
    "pdf": (b"%PDF",),
    "word": (b"{\\rtf",),
    "archive": (b"Rar!\x1a", b"7z\xbc\xaf", b"\x1f\x8b", b"BZh9", b"\xfd7zXZ"),
    "picture": (b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"II*\0", b"MM\0*", b"RIFF"),
    "web_page": (b"<!DOCTYPE html", b"<!doctype html", b"<html", b"<HTML"),
}


def refuse_other_files(data: bytes) -> None:
    if kind := _kind_of(data):
        raise Refused(Finding(f"file_is_{kind}", "refusal"))


def _kind_of(data: bytes) -> str:
    if data.startswith(b"PK\x03\x04"):
        if b"word/" in data or b"opendocument.text" in data:
            return "word"
        return "excel" if b"xl/workbook" in data or b"opendocument.spreadsheet" in data else "archive"
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return "excel" if "Workbook".encode("utf-16-le") in data else "word"
    return next((kind for kind, starts in _SIGNATURES.items() if data.startswith(starts)), "")
