"""Find, one to one, the two lines that record the same contact, from the best evidence to the weakest."""

from collections.abc import Mapping

from judging.entry import Entry
from judging.log import Line
from judging.pairing.loose import pair_loosely
from judging.pairing.mirrors import pair_mirrors
from judging.rules import Rules


def pair_lines(rules: Rules, stations: Mapping[str, Entry]) -> list[Line]:
    """Set `partner` on the stations' lines. Returns the lines that have no exact mirror, paired or not.

    `stations` is in the order of calls, and every step keeps it: the order of files cannot matter.
    """
    disputed = pair_mirrors(stations, rules.tolerance.minutes)
    pair_loosely(rules, stations, disputed)
    return disputed
