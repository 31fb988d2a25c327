"""Where the rules ignore `/P`, a logged call is first brought to the form in which its station signs its log."""

from collections.abc import Mapping
from functools import cache

from judging.entry import Entry

_IGNORED = ("P", "M", "A", "QRP")


def unify_calls(entries: Mapping[str, Entry]) -> None:
    signed = {_bare(call): call for call in sorted(entries, reverse=True)}

    @cache
    def unified(call: str) -> str:
        return call if call in entries else signed.get(_bare(call), _bare(call))

    for entry in entries.values():
        for line in entry.lines:
            calls = unified(line.call), unified(line.second_call)
            if calls != (line.call, line.second_call):
                line.keep_as_logged()
                line.call, line.second_call = calls


def _bare(call: str) -> str:
    first, *added = call.split("/")
    return "/".join([first, *(part for part in added if part not in _IGNORED)])
