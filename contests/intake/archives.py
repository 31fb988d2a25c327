"""The files inside a ZIP, within limits. Nothing is written to disk."""

import zlib
from collections.abc import Iterator
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from django.utils.translation import gettext as _

from contests.errors import NotAllowed
from judging.log import LogFile
from judging.reading import MAX_BYTES

MOST_FILES = 10_000
MOST_BYTES = 500 * 2**20

_DIRECTORY_RECORD = b"PK\x01\x02"
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800


def is_zip(file: LogFile) -> bool:
    return file.name.lower().endswith(".zip")


def unzipped(file: LogFile, most_files: int = MOST_FILES, most_bytes: int = MOST_BYTES) -> Iterator[LogFile]:
    """Any other file is passed on as it is, and so is a ZIP within a ZIP. Raises `NotAllowed`."""
    if not is_zip(file):
        yield file
        return
    limits = {"name": file.name, "files": most_files, "megabytes": most_bytes // 2**20}
    too_big = _("%(name)s is too big: a ZIP may hold %(files)s files and %(megabytes)s MB unpacked. Split it.") % limits
    # Counted before opening, because listing a million empty members already fills the memory. Folders count too.
    if file.data.count(_DIRECTORY_RECORD) > 4 * most_files:
        raise NotAllowed(too_big)
    try:
        with ZipFile(BytesIO(file.data)) as archive:
            members = [member for member in archive.infolist() if not _is_clutter(member)]
            if len(members) > most_files or sum(member.file_size for member in members) > most_bytes:
                raise NotAllowed(too_big)
            _check_packing(file.name, members)
            # Oldest first, so that per-band files and versions come in the order in which they were made.
            for member in sorted(members, key=lambda member: (member.date_time, member.filename)):
                with archive.open(member) as stream:
                    # One byte over the limit is enough for the reader to refuse a file.
                    yield LogFile(_name(member), stream.read(min(member.file_size, MAX_BYTES) + 1))
    except (BadZipFile, EOFError, NotImplementedError, OverflowError, ValueError, zlib.error) as error:
        raise NotAllowed(_("%(name)s is damaged or is not a ZIP. Pack the files again.") % limits) from error


def _check_packing(name: str, members: list[ZipInfo]) -> None:
    if not members:
        raise NotAllowed(_("%(name)s holds no files.") % {"name": name})
    if any(member.flag_bits & _ENCRYPTED for member in members):
        raise NotAllowed(_("%(name)s has a password. Pack the files again without one.") % {"name": name})
    # Python unpacks the other methods with no bound on memory.
    if any(member.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for member in members):
        raise NotAllowed(_("%(name)s is packed in an unusual way. Pack it again as an ordinary ZIP.") % {"name": name})


def _is_clutter(member: ZipInfo) -> bool:
    name = _name(member)
    return not name or name.startswith(".") or name.lower() in ("thumbs.db", "desktop.ini")


def _name(member: ZipInfo) -> str:
    path = member.filename
    if not member.flag_bits & _UTF8_NAME:
        written = path.encode("cp437", errors="replace")
        try:
            path = written.decode()
        except UnicodeDecodeError:
            path = written.decode("cp866")  # Russian Windows
    return path.replace("\\", "/").rpartition("/")[2]
