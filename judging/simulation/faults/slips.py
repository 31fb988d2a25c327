"""Ways to spoil one contact. Each sets the verdicts that the two lines must get, or says that it does not fit."""

from collections.abc import Container

from judging.log import Line
from judging.simulation.air import Air, Contact
from judging.simulation.faults.miscopying import miscopy_call, miscopy_exchange
from judging.simulation.spectrum import forbidden_frequencies
from judging.verdicts import Verdict
from judging.writing.ermak import frequency, stamp

_STRAY_BANDS = ("20m", "40m", "80m", "15m", "160m", "10m", "2m", "70cm")
_STRAY_MODES = ("CW", "SSB", "RTTY", "FM")


def garble(air: Air, contact: Contact) -> bool:
    """The line breaks off before the time, so it confirms nothing."""
    line, file_format = contact.line, contact.one.log.format
    if file_format == "adif":
        return False
    if file_format == "edi":
        line.text = f"{stamp(line.time, '%y%m%d')};????;{line.call};;;;;;;;0;;;;"
    else:
        line.text = f"QSO: {frequency(line):>6} ?? {stamp(line.time, '%Y-%m-%d')} ???? {line.owner}"
    return expect(contact, "unreadable", "not_in_log")


def exclude(air: Air, contact: Contact) -> bool:
    """EDI's mark takes the place of the call, so only an X-QSO line still confirms the partner."""
    file_format = contact.one.log.format
    return file_format != "adif" and expect(contact, "excluded", "not_in_log" if file_format == "edi" else "ok")


def omit_reply(air: Air, contact: Contact) -> bool:
    contact.replied = False
    return expect(contact, "not_in_log", "ok")


def use_stray_band(air: Air, contact: Contact) -> bool:
    line = contact.line
    band = next((band for band in _STRAY_BANDS if band not in air.tours[line.time].bands), None)
    # In EDI it would be one more file, which nobody would send.
    if band is None or "edi" in (contact.one.log.format, contact.other.log.format):
        return False
    _replace(contact, air.draft(contact.one, contact.other, line.time, band, line.mode))
    return expect(contact, "wrong_band", "wrong_band")


def use_stray_mode(air: Air, contact: Contact) -> bool:
    line = contact.line
    mode = next((mode for mode in _STRAY_MODES if mode not in air.tours[line.time].modes), None)
    if mode is None:
        return False
    _replace(contact, air.draft(contact.one, contact.other, line.time, line.band, mode))
    return expect(contact, "wrong_mode", "wrong_mode")


def use_forbidden_frequency(air: Air, contact: Contact) -> bool:
    forbidden = forbidden_frequencies(air.rules.frequencies, contact.line.band, contact.line.mode)
    if not forbidden or not contact.one.dialect.shows_frequency:
        return False
    contact.line.khz = contact.reply.khz = air.random.choice(forbidden)
    return expect(
        contact, "forbidden_frequency", "forbidden_frequency" if contact.other.dialect.shows_frequency else "ok"
    )


def leave_group(air: Air, contact: Contact) -> bool:
    one, other, minute = contact.one, contact.other, contact.line.time
    tour = air.tours[minute]
    for band in tour.bands if one.group else ():
        for mode in tour.modes:
            outside = band not in one.bands or mode not in one.modes
            if outside and band in other.bands and mode in other.modes and air.is_free(one, other, minute, band, mode):
                _replace(contact, air.draft(one, other, minute, band, mode))
                return expect(contact, "off_group" if air.rules.off_group.strike else "ok", "ok")
    return False


def log_other_band(air: Air, contact: Contact) -> bool:
    line, one = contact.line, contact.one
    for band in air.tours[line.time].bands:
        if band != line.band and band in one.bands and air.is_free(one, contact.other, line.time, band, line.mode):
            line.band, line.khz = band, air.frequency(band, line.mode)
            return expect(contact, "band_mismatch", "band_mismatch")
    return False


def log_other_mode(air: Air, contact: Contact) -> bool:
    line, one = contact.line, contact.one
    for mode in () if air.rules.confirmation.ignore_mode else air.tours[line.time].modes:
        if mode != line.mode and mode in one.modes and air.is_free(one, contact.other, line.time, line.band, mode):
            line.mode, line.khz = mode, air.frequency(line.band, mode)
            return expect(contact, "mode_mismatch", "mode_mismatch")
    return False


def log_other_time(air: Air, contact: Contact, minutes: int = 0) -> bool:
    minutes = minutes or (air.rules.tolerance.minutes + air.random.randint(1, 10)) * air.random.choice((-1, 1))
    line, time = contact.line, contact.reply.time + minutes
    tour = air.tours.get(time)
    if tour and not (line.band in tour.bands and line.mode in tour.modes):
        return False
    if not air.is_free(contact.one, contact.other, time, line.band, line.mode):
        return False
    line.time = time
    return expect(contact, "time_mismatch" if tour else "out_of_period", "time_mismatch")


def bust_call(air: Air, contact: Contact, calls: Container[str]) -> bool:
    copy = miscopy_call(air.random, contact.line.call, calls)
    if copy is None:
        return False
    contact.line.call = copy
    return expect(contact, "busted_call", "partner_busted_call" if air.rules.miscopy.call == "both" else "ok")


def bust_exchange(air: Air, contact: Contact) -> bool:
    copy = miscopy_exchange(air.rules, air.random, contact.line.received)
    if copy is None:
        return False
    contact.line.received = copy
    return expect(
        contact, "busted_exchange", "partner_busted_exchange" if air.rules.miscopy.exchange == "both" else "ok"
    )


def reuse_serial(air: Air, contact: Contact) -> bool:
    line, position = contact.line, air.serial
    before: Line | None = contact.one.log.lines[-1] if contact.one.log.lines else None
    if position is None or before is None or before.verdict != "ok" or before.time >= line.time:
        return False
    line.sent = contact.reply.received = (*line.sent[:position], before.sent[position], *line.sent[position + 1 :])
    return expect(contact, "reused_serial" if air.rules.serials.strike_reused else "ok", "ok")


def expect(contact: Contact, mine: Verdict, theirs: Verdict) -> bool:
    contact.line.verdict, contact.reply.verdict = mine, theirs
    return True


def _replace(contact: Contact, by: Contact) -> None:
    """The same two stations at the same time, on another band or mode."""
    by.line.time, by.reply.time = contact.line.time, contact.reply.time
    contact.line, contact.reply = by.line, by.reply
