"""What kind of entry a header describes."""

from collections.abc import Mapping
from typing import Literal

from judging.log import Category, Log
from judging.reading.calls import is_observer_call
from judging.reading.contacts.modes import mode_named
from judging.reading.contacts.on_air import band_named
from judging.rules import Rules
from judging.rules.groups import named_group
from judging.sport.spelling import latin, squeezed, words


def _any_of(text: str) -> frozenset[str]:
    return frozenset(latin(text).split())


_CHECK_LOG = _any_of("CHECKLOG CHECK контроль контроля")
_OBSERVER = _any_of("SWL наблюдатель наблюдатели")
_SINGLE = _any_of("SINGLE SINGLEOP SO SOAB SOSB SOMB SOLP SOHP INDIVIDUAL")
_MULTI = _any_of("MULTI MULTIOP MO MOAB MOSB MOMB MOST MS")
_TRANSMITTERS = _any_of("ONE TWO LIMITED UNLIMITED")
_MIXED = _any_of("MIX MIXED")
# Modes in a contact, which in a category are more likely a region, a group or "single band".
_NOT_MODES = _any_of("PS PM PO PK SB A1 A3 F3")
_POWERS: dict[str, Literal["high", "low", "qrp"]] = {
    "QRP": "qrp",
    "LOW": "low",
    "LP": "low",
    "HIGH": "high",
    "HP": "high",
}


def read_category(rules: Rules, log: Log, tags: Mapping[str, str]) -> Category:
    """`tags` are by what follows `CATEGORY-`; the free text is under "". Call it once the operators are known."""

    def said(tag: str) -> list[str]:
        return words(tags.get(tag, ""))

    everything = {word for tag in tags for word in said(tag)}
    texts = tuple(filter(None, (tags.get(""), tags.get("OPERATOR"))))
    named = named_group(rules.groups, texts)
    operators = _crew(said("OPERATOR")) or _crew(said(""))
    if names_an_observer(tags) or is_observer_call(log.call) or (named and named.operators == "observer"):
        operators = "observer"
    elif not operators and sum(not operator.coach for operator in log.operators) > 1:
        operators = "multi"
    mode_words = said("MODE") or said("")
    modes = {mode_named(word, rules) for word in mode_words if word not in _NOT_MODES} - {""}
    bands = (band_named(word) for word in (tags.get("BAND", ""), *(word for word in said("") if word.endswith("M"))))
    return Category(
        texts=texts,
        operators=operators,
        mode=modes.pop() if len(modes) == 1 and _MIXED.isdisjoint(mode_words) else "",
        power=next((_POWERS[word] for word in said("POWER") + said("") if word in _POWERS), ""),
        band=next(filter(None, bands), ""),
        overlay=squeezed(tags.get("OVERLAY", "")),
        check_log=bool(everything & _CHECK_LOG),
        station=squeezed(tags.get("STATION", "")),
        transmitter=next((word for word in said("TRANSMITTER") + said("") if word in _TRANSMITTERS), ""),
        assisted="ASSISTED" in everything and everything.isdisjoint(("NON", "NOT", "UN")),
    )


def names_an_observer(tags: Mapping[str, str]) -> bool:
    return not _OBSERVER.isdisjoint(words(" ".join(tags.values())))


def _crew(said: list[str]) -> Literal["", "single", "multi", "observer"]:
    """The first word that speaks of it: `SINGLE-OP MULTI-BAND` is one operator."""
    for word, following in zip(said, [*said[1:], ""], strict=False):
        if following != "BAND" and word in _SINGLE | _MULTI:
            return "single" if word in _SINGLE else "multi"
    return ""
