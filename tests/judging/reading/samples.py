"""Small logs to read. All stations and people are made up."""

from judging.findings import Refused
from judging.log import LogFile
from judging.reading import read_log
from judging.rules import load_preset
from judging.words import LANGUAGES, explain

ERMAK = """START-OF-LOG: 3.0
CONTEST: Волжские дали
CALLSIGN: R4CZZZ
CATEGORY-OPERATOR: SINGLE-OP
LOCATION: SA03
CLUB: Учебный клуб
OPERATORS: Примеров, Пётр, Ильич, 05.03.1980, КМС, R4CZZZ, 1
ADDRESS: г. Примерск, ул. Учебная, д. 1
EMAIL: r4czzz@example.org
SOAPBOX: звоните +7 900 000-00-00
QSO: 3520 CW 2026-05-22 1702 R4CZZZ 599 001 SA03 R3AZZZ 599 004
QSO: 3650 PH 2026-05-22 1705 R4CZZZ 59 002 SA03 RA4CZZ 59 014 SA17
QSO: 7020 CW 2026-05-22 1812 R4CZZZ 599 003 SA03 UA9CZZ 599 104
END-OF-LOG:
"""
EDI = """[REG1TEST;1]
TName=Кубок области
PCall=R4HZZZ
PWWLo=LO43RA
PSect=SOSB
PBand=145 MHz
RName=Примеров Пётр Ильич
RAdr1=ул. Учебная, д. 1
RHBBS=r4hzzz@example.org
[Remarks]
[звоните +7 900 000-00-00]
[QSORecords;2]
260516;1403;R4HYYY;6;59;001;59;002;;LO53CE;54;;N;;
260516;1405;RA4HYY;6;59;002;59;012;;LO43RB;5;;N;;
"""
ADIF = """Exported by a made-up logger
<ADIF_VER:5>3.1.4 <EOH>
<STATION_CALLSIGN:6>R4CZZZ <CALL:6>R3AZZZ <QSO_DATE:8>20260522 <TIME_ON:6>170233 <FREQ:5>3.520 <MODE:2>CW
<RST_SENT:3>599 <STX:1>1 <STX_STRING:4>SA03 <RST_RCVD:3>599 <SRX:1>4 <NAME:8>Пётр <EMAIL:18>r3azzz@example.org <EOR>
<call:6>ra4czz<qso_date:8:D>20260522<time_on:4>1705<band:3>80m<mode:3>SSB<rst_sent:2>59<stx_string:8>002 SA03
<rst_rcvd:2>59<srx:2>14<srx_string:5>SA-17<eor>
"""


def read(content, preset="saratov-2026", name="log.txt"):
    """Every finding is also put into words, so a phrase that is missing or lacks a value fails any test."""
    data = content.encode() if isinstance(content, str) else content
    try:
        log = read_log(LogFile(name, data), load_preset(preset))
    except Refused as refusal:
        _put_into_words(refusal.findings)
        raise
    _put_into_words(log.findings)
    return log


def _put_into_words(findings):
    assert all(explain(finding, language) for finding in findings for language in LANGUAGES)


def ermak(*lines, preset="saratov-2026", call="R4CZZZ"):
    """The given lines are numbered from 3."""
    return read("\n".join(["START-OF-LOG: 3.0", f"CALLSIGN: {call}", *lines, "END-OF-LOG:"]), preset)


def contacts(log):
    return [(x.verdict, x.khz, x.band, x.mode, x.time, x.call, x.sent, x.received) for x in log.lines]


def told(log):
    return [(finding.line, finding.code) for finding in log.findings]
