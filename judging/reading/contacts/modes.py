"""What logs, rigs and people call the modes."""

from judging.reading.notes import Notes
from judging.rules import Rules
from judging.sport.spelling import squeezed

_STANDARD = {
    "CW": "CW",
    "SSB": "PH PHONE SSB LSB USB",
    "FM": "FM",
    "AM": "AM",
    "RTTY": "RY RTTY",
    "PSK": "PS PM PO PK PSK PSK31 PSK63 PSK125 BPSK BPSK31 BPSK63 BPSK125 QPSK31 QPSK63",
    "DIGI": "DG DIG DIGI DATA FT8 FT4 MFSK JT65 JT9 JT4 Q65 FST4 JS8 MSK144 FSK441 OLIVIA CONTESTI HELL MT63 THOR"
    " DOMINO PKT SSTV ATV",
}
# Hyphens do not count: CW-R is CWR.
_OTHER = {
    "CW": "CWR CWU CWL CWN CWW CWNR CWREV CWUSB CWLSB PCW A1 A1A TLG ТЛГ ТЕЛЕГРАФ ЦВ",
    "SSB": "SB PHO FONE SSBU SSBL USBN LSBN A3J J3E TLF ТЛФ ТЕЛЕФОН ОБП ССБ",
    "FM": "NFM FMN WFM FMW NBFM FMNAR F3 F3E ЧМ ФМ",
    "AM": "AMN A3 A3E",
    "RTTY": "RTTYR RTTYU RTTYL RTTYUSB RTTYLSB RTY FSK FSKR AFSK F1B",
    "PSK": "PSKR PSKU PSKL",
    "DIGI": "USBD LSBD USBD1 LSBD1 DATAU DATAL DATAR DATAUSB DATALSB PKTU PKTL PKTUSB PKTLSB DIGU DIGL DIGITAL",
}
_MODES = {squeezed(word): mode for mode in _STANDARD for word in f"{_STANDARD[mode]} {_OTHER[mode]}".split()}
_PLAIN = frozenset(" ".join(_STANDARD.values()).split())


def mode_named(word: str, rules: Rules) -> str:
    """Cabrillo's `PH` is any speech, so in an FM contest it is FM. Likewise `DG` in a PSK contest."""
    word, allowed = squeezed(word), rules.modes.allowed
    if word in ("PH", "PHONE") and "FM" in allowed and "SSB" not in allowed:
        return "FM"
    if word == "DG" and "PSK" in allowed and "DIGI" not in allowed:
        return "PSK"
    return counted_mode(_MODES.get(word, ""), rules)


def counted_mode(mode: str, rules: Rules) -> str:
    """The mode as the contest counts it. PSK is one of the digital modes, unless the contest names it."""
    counted = next((own for logged, own in rules.modes.count_as.items() if logged == mode), mode)
    return counted_mode("DIGI", rules) if counted == "PSK" and "PSK" not in rules.modes.allowed else counted


def tell_mode(word: str, mode: str, notes: Notes) -> None:
    if squeezed(word) not in _PLAIN:
        notes.repair_once("mode_respelt", written=word, mode=mode)
