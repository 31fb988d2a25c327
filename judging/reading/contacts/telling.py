"""What becomes of a half that was not read cleanly, and what its sender is told."""

from judging.log import Exchange
from judging.reading.contacts.halves import Half
from judging.reading.notes import Notes
from judging.rules.tables.air import ExchangeField
from judging.rules.values import well_formed


def fits_two_places(fields: tuple[ExchangeField, ...], half: Half) -> bool:
    """One number where two belong: nothing says which of them it is."""
    return any(
        not half.exchange[gap]
        and fields[beside].kind != "report"
        and well_formed(fields[beside], half.exchange[beside])
        and well_formed(fields[gap], half.exchange[beside])
        for gap in half.faults
        for beside in (gap - 1, gap + 1)
        if 0 <= beside < len(fields)
    )


def as_sent(half: Half, notes: Notes) -> Exchange:
    """A sent value that makes no sense cannot be held against the partner, so it is dropped."""
    _tell(half, "sent", notes)
    return (
        tuple("" if at in half.faults else value for at, value in enumerate(half.exchange))
        if half.faults
        else half.exchange
    )


def as_received(half: Half, notes: Notes) -> Exchange:
    _tell(half, "received", notes)
    return half.exchange


def _tell(half: Half, side: str, notes: Notes) -> None:
    if half.report_late:
        notes.repair_once("report_after_serial")
    if strays := " ".join((*half.strays, half.transmitter * (side == "sent"))).strip():
        notes.repair("stray_words", written=strays)
    if malformed := [half.exchange[position] for position in half.faults if half.exchange[position]]:
        notes.warn(f"{side}_malformed", written=" ".join(malformed))
    elif half.faults:
        notes.warn(f"{side}_incomplete", understood=" ".join(filter(None, half.exchange)) or "—")
