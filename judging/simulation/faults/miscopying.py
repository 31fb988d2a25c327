"""What an operator writes down after hearing wrong."""

from collections.abc import Container
from random import Random

from judging.log import Exchange
from judging.rules import Rules


def miscopy_call(random: Random, call: str, taken: Container[str]) -> str | None:
    """One letter of the suffix is wrong, and the call is nobody's."""
    position = len(call) - random.randint(1, 2)
    copy = call[:position] + random.choice("ABDGHKMNRSUVW") + call[position + 1 :]
    return copy if call[position].isalpha() and copy not in taken else None


def miscopy_exchange(rules: Rules, random: Random, exchange: Exchange) -> Exchange | None:
    """One value is wrong but well-formed. Nobody miscopies a report that is always 59."""
    fields = rules.exchange.fields
    positions = [position for position, value in enumerate(exchange) if value and fields[position].kind != "report"]
    if not positions:
        return None
    position = random.choice(positions)
    start, last = exchange[position][:-1], exchange[position][-1]
    if fields[position].kind == "coordinates":
        return (*exchange[:position], start + "OW"[last == "O"], *exchange[position + 1 :])
    copy = start + random.choice(("123456789" if last.isdigit() else "ABCDEFGHKLMNOPR").replace(last, ""))
    return (*exchange[:position], copy, *exchange[position + 1 :])
