"""Keep the files as they were sent beside those that their sender mended on the page."""

from collections.abc import Sequence
from typing import NamedTuple

import msgspec

from contests.differences import Difference, compare_texts, lines_of
from contests.language import current_language
from contests.models import Mending, OriginalFile, Submission
from judging.findings import Finding
from judging.log import LogFile
from judging.sport.decoding import decode
from judging.words import explain
from judging.writing.text import one_line


class Mends(NamedTuple):
    steps: list[str]
    files: list[OriginalFile]
    difference: Difference


def keep_as_sent(submission: Submission, files: Sequence[LogFile], steps: Sequence[Finding]) -> None:
    mending = Mending.objects.create(submission=submission, steps_data=msgspec.to_builtins(list(steps)))
    OriginalFile.objects.bulk_create(
        OriginalFile(mending=mending, name=one_line(file.name)[-255:], data=file.data) for file in files
    )


def mends_of(submission: Submission) -> Mends | None:
    mending = Mending.objects.filter(submission=submission).first()
    if mending is None:
        return None
    files = list(mending.files.order_by("pk"))
    before = [line for file in files for line in decode(bytes(file.data))[0].splitlines()]
    steps = [explain(step, current_language()) for step in mending.steps]
    return Mends(steps, files, compare_texts(before, lines_of(submission, "pk")))
