"""What tests read out of docs/rules.md."""

import re
from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"


def reference():
    return (DOCS / "rules.md").read_text(encoding="utf-8")


def worked_example():
    return re.search(r"```toml\n(format = 1\n.*?)```", reference(), re.DOTALL)[1]
