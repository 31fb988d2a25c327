"""What a log's file is called."""

import re

from judging.log import Log
from judging.rules import Rules

_EXTENSIONS = {"ermak": "LOG", "edi": "EDI", "adif": "ADI"}


def file_name(rules: Rules, log: Log) -> str:
    """The call and an extension that the rules accept; the band too, where one entry may have several files."""
    stem = re.sub(r"[^A-Za-z0-9-]", "_", log.call)
    if log.band and rules.bands.allowed != (log.band,):
        stem += "_" + re.sub(r"\W", "", log.band)
    usual = _EXTENSIONS[log.format]
    accepted = [extension.upper() for extension in rules.logs.file_name.extensions] if rules.logs.file_name else [usual]
    return f"{stem}.{usual if usual in accepted else accepted[0]}"
