"""Federal subjects, under the codes that loggers use."""

import csv
from collections.abc import Iterable
from functools import cache
from importlib.resources import files

FOREIGN = "DX"


@cache
def subjects() -> dict[str, dict[str, str]]:
    table = (files("judging.sport") / "subjects.tsv").read_text(encoding="utf-8")
    return {row["code"]: row for row in csv.DictReader(table.splitlines(), delimiter="\t")}


def count_subjects(regions: Iterable[str]) -> int:
    """Neither a foreign station nor one of an unknown region represents any."""
    return len(set(regions) - {"", FOREIGN})
