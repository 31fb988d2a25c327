"""Compare what one station sent with what the other wrote down."""

from judging.log import Exchange
from judging.rules import Rules


def miscopied(rules: Rules, sent: Exchange, received: Exchange, sender_region: str) -> list[int]:
    """The positions of the values that the receiver got wrong."""
    if sent == received:
        return []
    wrong = []
    for position, (field, true, copy) in enumerate(zip(rules.exchange.fields, sent, received, strict=True)):
        not_sent = bool(field.sent_by) and sender_region not in field.sent_by
        if true == copy or (field.kind == "report" and not (true and copy)):
            continue
        # A value that the sender's log lacks proves nothing, unless that station has none to send.
        if (true and (copy or not not_sent)) or (not true and (not_sent or rules.missing_sent.strike)):
            wrong.append(position)
    return wrong


def written(rules: Rules, exchange: Exchange) -> list[str]:
    """The values as people write them: numbers have three digits."""
    return [
        value.zfill(3) if field.kind in ("serial", "number") and value.isdigit() else value
        for field, value in zip(rules.exchange.fields, exchange, strict=False)
    ]
