"""What a log alone shows to be wrong with the districts in it. None of it is refused or struck here."""

from collections.abc import Iterator

from judging.findings import Finding
from judging.log import Log
from judging.rules import Rules
from judging.rules.regions import Atlas


def district_warnings(rules: Rules, log: Log, region: str) -> Iterator[Finding]:
    """Each is given once, at its first line."""
    position = rules.exchange.position("district", "square_or_district")
    if position is None:
        return
    atlas, lines = Atlas(rules), [line for line in log.lines if line.call]
    if region in rules.exchange.fields[position].sent_by and log.category.operators != "observer":
        without = [line.number for line in lines if not line.sent[position]]
        if without:
            yield Finding("district_not_sent", "warning", without[0], {"lines": len(without), "region": region})
    seen = {district for code in rules.districts.numbers for district in rules.districts.in_use(code)}
    for line in lines:
        for value, sender_region in (
            (line.sent[position], region),
            (line.received[position], atlas.of_call(line.call)),
        ):
            if value not in seen and atlas.is_district(value, sender_region):
                seen.add(value)
                yield Finding("district_unlisted", "warning", line.number, {"district": value})
