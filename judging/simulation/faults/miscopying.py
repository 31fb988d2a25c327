"""What an operator writes down after hearing wrong."""

from collections.abc import Container
from random import Random

from judging.log import Exchange
from judging.rules import Rules
from judging.rules.exchange import with_value
from judging.rules.tables.air import ExchangeField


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
    return with_value(exchange, position, miscopy_value(fields[position], random, exchange[position]))


def miscopy_value(field: ExchangeField, random: Random, value: str) -> str:
    start, last = value[:-1], value[-1]
    if field.kind == "coordinates":
        return start + "OW"[last == "O"]
    return start + random.choice(("123456789" if last.isdigit() else "ABCDEFGHKLMNOPR").replace(last, ""))
