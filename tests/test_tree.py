"""The shape of the source tree."""

from collections import Counter

from tests.services import ROOT

MOST_LOOSE_MODULES = 9


def test_no_package_has_more_loose_modules_than_a_newcomer_can_take_in():
    modules = [path for top in ("judging", "contests", "portal") for path in (ROOT / top).rglob("[!_0-9]*.py")]
    loose = Counter(path.parent.relative_to(ROOT).as_posix() for path in modules)
    assert loose["judging"] > 0
    assert {package: count for package, count in loose.items() if count > MOST_LOOSE_MODULES} == {}
