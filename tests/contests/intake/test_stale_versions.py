"""A version that waits for confirmation, once a later one counts."""

import pytest

from contests.errors import NotAllowed
from contests.intake.versions import choose_version
from contests.models import Entry
from tests.contest_fixtures import ermak, make_judge, send


def test_only_a_judge_can_go_back_to_it(contest):
    def log(serial):
        return ermak(contest, "R4CAA", f"3520 CW 1702 599 001 SA01 R3AAA 599 {serial}")

    entry = send(contest, log(1)).entry
    waiting, latest = send(contest, log(2)), send(contest, log(3), link=entry)
    with pytest.raises(NotAllowed):
        choose_version(waiting, None)
    assert Entry.objects.get().current == latest
    choose_version(waiting, make_judge(contest))
    assert Entry.objects.get().current == waiting
