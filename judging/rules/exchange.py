"""Compare what one station sent with what the other wrote down."""

from judging.log import Exchange
from judging.rules import Rules


def miscopied(rules: Rules, sent: Exchange, received: Exchange, sender_region: str) -> list[int]:
    """The positions of the values that the receiver got wrong."""
    if sent == received:
        return []
    wrong, fields = [], rules.exchange.fields
    for position, (field, true, copy) in enumerate(zip(fields, sent, received, strict=True)):
        if true == copy or (field.kind == "report" and not (true and copy)):
            continue
        place = next(place for place in rules.exchange.places if field in place)
        not_sent = not place[1:] and bool(field.sent_by) and sender_region not in field.sent_by
        if true:
            is_wrong = bool(copy) or not not_sent
        elif any(sent[fields.index(other)] for other in place):
            is_wrong = False  # told at the field that was sent
        else:
            # A value that the sender's log lacks proves nothing, unless that station has none to send.
            is_wrong = not_sent or field.optional or rules.missing_sent.strike
        if is_wrong:
            wrong.append(position)
    return wrong


def written(rules: Rules, exchange: Exchange) -> list[str]:
    """The values as people write them: numbers have three digits, unless the rules fix their length."""
    return [
        value.zfill(field.length or 3) if field.kind in ("serial", "number") and value.isdigit() else value
        for field, value in zip(rules.exchange.fields, exchange, strict=False)
    ]


def with_value(exchange: Exchange, position: int, value: str) -> Exchange:
    return (*exchange[:position], value, *exchange[position + 1 :])
