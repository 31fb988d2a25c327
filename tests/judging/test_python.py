"""The engine as docs/python.md offers it to programs."""

import re
import subprocess
import sys

import pytest

from judging.findings import Refused
from judging.log import LogFile
from judging.reading import read_log
from judging.rules import load_preset
from judging.words import explain
from tests.judging.reference import DOCS
from tests.judging.shorthand import files_of

RULES = load_preset("saratov-2026")
FILES = files_of(RULES, "1700 3520 CW R4CAA 599 1 SA03 = R3DBB 599 1\n1705 3520 CW R3DBB 599 2 > R9ZZZ 599 8")


def test_the_example_runs_as_it_is_printed(tmp_path):
    (tmp_path / "logs").mkdir()
    for file in FILES:
        (tmp_path / "logs" / file.name).write_bytes(file.data)
    example = re.search(r"```python\n(.*?)```", (DOCS / "python.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    printed = subprocess.run([sys.executable, "-c", example], cwd=tmp_path, capture_output=True, text=True, check=True)
    assert printed.stdout.splitlines() == ["R4CAA 1 1 ['ok']", "R3DBB 1 2 ['ok', 'no_log']"]


def test_one_log_is_read_alone_or_refused_in_words():
    log = read_log(FILES[1], RULES)
    assert (log.call, [(x.call, x.band, x.mode) for x in log.lines][1]) == ("R3DBB", ("R9ZZZ", "80m", "CW"))
    with pytest.raises(Refused) as refusal:
        read_log(LogFile("empty.log", b""), RULES)
    assert "empty" in explain(refusal.value.findings[0], "en")
