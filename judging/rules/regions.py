"""How a station's region is told, under one contest's rules."""

import re
from collections.abc import Mapping
from functools import lru_cache

from judging.rules.schema import Rules
from judging.rules.tables.entrants import Region
from judging.sport.countries import packaged_countries
from judging.sport.subjects import FOREIGN, subjects

_RUSSIAN_CALL = re.compile(r"R|U[A-I]")
# A special call, such as R900BL, has more digits than one, and no call area.
_CALL_AREA = re.compile(r"[A-Z]+(\d[A-Z])")
_OTHER_AREA = re.compile(r"(?:/|^[A-Z]{1,2}(?=\d/))[A-Z]{0,2}(\d)(?:/|$)")
_DISTRICT = re.compile(r"([A-Z]{2})([- ]?)\d\d")
_SQUARE = re.compile(r"[A-R]{2}\d\d")


@lru_cache(maxsize=8)
def _call_areas(added: tuple[Region, ...]) -> dict[str, str]:
    """Later ones win: the list is read backwards so that 2F is Kaliningrad before it is Moscow oblast."""
    usual = reversed(subjects().items())
    areas = {digit + letter: code for code, row in usual for digit in row["digits"] for letter in row["letters"]}
    return areas | {area: region.code for region in added for area in region.call_areas}


def region_codes(rules: Rules) -> list[str]:
    return list(dict.fromkeys([*subjects(), *(region.code for region in rules.regions), FOREIGN]))


def region_title(rules: Rules, code: str, language: str) -> str:
    for region in rules.regions:
        if region.code == code:
            return region.title.in_language(language)
    return subjects().get(code, {}).get("en" if language.startswith("en") else "ru", code)


def country_title(rules: Rules, code: str, language: str) -> str:
    """A name does not bear on a score, so a page need not fetch the run's own file for it."""
    packaged = packaged_countries()
    return (packaged if code in packaged.names else rules.countries).title(code, language)


def whereabouts(rules: Rules, region: str, country: str, language: str) -> str:
    """A Russian station's subject, or a foreign one's country."""
    return country_title(rules, country, language) if country else region_title(rules, region, language)


def is_square(value: str) -> bool:
    return bool(_SQUARE.fullmatch(value))


class Atlas:
    """Tells regions under one contest's rules. "" is a Russian station whose region cannot be told."""

    def __init__(self, rules: Rules) -> None:
        self._codes = set(region_codes(rules))
        self._areas = _call_areas(rules.regions)
        self._calls = {call: region.code for region in rules.regions for call in region.calls}
        self._district_regions = set(rules.districts.numbers)
        self._in_use = rules.districts.in_use

    def of_station(self, call: str, location: str, sent_district: str) -> str:
        by_call = self.of_call(call)
        if call in self._calls or by_call == FOREIGN:
            return by_call
        return self._named_by(location, call) or self._named_by(sent_district, call) or by_call

    def is_stated(self, call: str, location: str) -> bool:
        """Whether the rules or the header give the region, so that it need not be guessed."""
        return call in self._calls or bool(self._named_by(location, call))

    def of_call(self, call: str) -> str:
        if call in self._calls:
            return self._calls[call]
        if not _RUSSIAN_CALL.match(call):
            return FOREIGN
        area, away = _CALL_AREA.match(call), _OTHER_AREA.search(call)
        if not area or (away and away[1] != area[1][0]):
            return ""
        return self._areas.get(area[1], "")

    def is_district(self, value: str, sender_region: str, sender: str = "") -> bool:
        """Every LO district is also a square, so only its sender's region, or else its call, tells which is meant."""
        if value[:2] not in self._district_regions or not _DISTRICT.fullmatch(value):
            return False
        if sender_region in self._district_regions or not is_square(value):
            return True
        return self._settles(sender, value) and sender_region in ("", self.of_call(sender))

    def _settles(self, call: str, value: str) -> bool:
        """Whether a value that may be a square is a district, as the call is a visitor's there or has no area."""
        if value[:2] not in self._district_regions or not _RUSSIAN_CALL.match(call):
            return False
        if away := _OTHER_AREA.search(call):
            return away[1] in subjects().get(value[:2], {}).get("digits", "")
        return not _CALL_AREA.match(call) and value in self._in_use(value[:2])

    def _named_by(self, text: str, call: str) -> str:
        if district := _DISTRICT.fullmatch(text):
            text = district[1] if not is_square(text) or self._settles(call, text) else ""
        return text if text in self._codes else ""


class Regions(dict[str, str]):
    """The region of any call: an entry's own, or what the call suggests."""

    def __init__(self, rules: Rules, known: Mapping[str, str]) -> None:
        super().__init__(known)
        self.atlas = rules.kept(Atlas)

    def __missing__(self, call: str) -> str:
        return self.setdefault(call, self.atlas.of_call(call))
