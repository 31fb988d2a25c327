"""The people behind a log. Each part is known by its look, as the order and the commas cannot be trusted."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import dropwhile, takewhile
from typing import Any

from msgspec import structs

from judging.log import Operator
from judging.reading.calls import is_call, is_observer_call, spelt_call
from judging.reading.header.names import is_given, is_initial, surname_first
from judging.reading.header.phrases import LICENCE, RANKS, in_single_words
from judging.reading.notes import Notes
from judging.sport.spelling import squeezed

_COACH = (squeezed("тренер"), "COACH", "TRENER")
_BIRTH = re.compile(r"(?:(\d\d?)[./-](\d\d?)[./-])?((?:19|20)\d\d)|((?:19|20)\d\d)-(\d\d)-(\d\d)", re.ASCII)
_LICENCE = re.compile(r"[1-4]|I{1,3}|IV|[A-Z]|CEPT|HAREC|EXTRA|GENERAL|NOVICE")
_TEMPLATE = squeezed("Фамилия Имя")
_NAMES = ("surname", "name", "patronymic")
_BEFORE_NAMES = {*_NAMES, "coach"}
_MOST = 30
_LONGEST_NAME = 60


def add_operators(people: list[Operator], text: str, notes: Notes) -> None:
    """One line of `OPERATORS`. Counting a person twice would make a single operator a crew."""
    parts = [words for part in in_single_words(text[:1000]).split(";") for words in _at_commas(part) if words]
    # Semicolons may separate one person's fields, and not people.
    if all(len(part) <= 1 for part in parts[1:]):
        parts = [[word for part in parts for word in part]]
    for words in (words for part in parts for words in _by_person(part)):
        calls = [spelt_call(word) for word in words if not word.startswith("@")]
        if squeezed("".join(words[:2])) == _TEMPLATE:
            continue
        if len(people) >= _MOST:
            notes.repair_once("too_many_operators", most=str(_MOST))
            return
        for person in [Operator(call=call) for call in calls] if all(map(is_call, calls)) else [_person(words, notes)]:
            if not _add(people, person) and (person.sport_rank not in ("", "none") or person.licence):
                notes.warn("operator_word_skipped", written=" ".join(words))


def _at_commas(text: str) -> Iterator[list[str]]:
    """A comma parts two people where a run of names stands on each side of it: `Пробин Олег, Опытов Иван`."""
    words: list[str] = []
    named = False
    for piece in map(str.split, text.split(",")):
        opens_with_names = len(piece) > 1 and all(map(_is_plain_name, piece[:2]))
        if named and opens_with_names:
            yield words
            words = []
        named = named or opens_with_names
        words += piece
    yield words


def _by_person(words: list[str]) -> Iterator[list[str]]:
    """With no sign between two people, the second's names follow the first's details or patronymic."""
    start, named, detailed = 0, False, False
    for at, word in enumerate(words):
        pair = words[at : at + 2]
        opens_with_names = detailed and all(map(_is_plain_name, pair))
        if opens_with_names and (any(map(_is_detail, words[at:])) or any(map(is_given, pair[1:]))):
            yield words[start:at]
            start, detailed = at, False
        ends_names = at - start == 2 and all(map(_is_plain_name, words[start : at + 1]))
        named, detailed = named or _is_plain_name(word), named and (detailed or ends_names or _is_detail(word))
    yield words[start:]


def _is_plain_name(word: str) -> bool:
    return _is_name(word) and word[0].isupper() and not _is_rank(word) and squeezed(word) not in _COACH


def _is_detail(word: str) -> bool:
    return bool(_BIRTH.fullmatch(word)) or is_call(spelt_call(word)) or _is_rank(word)


def _add(people: list[Operator], person: Operator) -> bool:
    """Details with no name go on with the person before, and a call that is already listed is the same person."""
    stated = {key: value for key, value in structs.asdict(person).items() if value}
    for at, known in enumerate(people):
        same_call = person.call and person.call == known.call
        goes_on = at == len(people) - 1 and not person.surname and stated.keys() != {"call"} and known.surname
        agrees = all(not getattr(known, key) or getattr(known, key) == value for key, value in stated.items())
        if (same_call or goes_on) and agrees:
            people[at] = structs.replace(known, **stated)
            return True
    if (person.surname or person.name or person.call or person.birth_year) and len(people) < _MOST:
        people.append(person)
        return True
    return False


def with_name(operators: list[Operator], full_name: str, notes: Notes) -> list[Operator]:
    """The header's one name, where no operator has a name of their own."""
    # What follows a call or a number is no longer the name, and may be an address.
    words = dropwhile(lambda word: not _is_name(word), re.findall(r"[^\s,;]+", in_single_words(full_name)))
    names = [name[:_LONGEST_NAME] for name in takewhile(lambda word: _is_name(word) and not _is_rank(word), words)]
    if not names or len(operators) > 1 or any(operator.surname for operator in operators):
        return operators
    western = all(map(str.isascii, names))
    return [structs.replace(operators[0] if operators else Operator(), **_by_role(names[:3], notes, western))]


def _by_role(names: list[str], notes: Notes, western: bool = False) -> dict[str, Any]:
    if (in_order := surname_first(names, western)) != names:
        notes.repair("surname_last", written=" ".join(names), surname=in_order[0])
    return dict(zip(_NAMES, in_order, strict=False))


def birth(word: str) -> tuple[date | None, int | None]:
    """The date, if it is a whole and real one, and the year."""
    if not (match := _BIRTH.fullmatch(word)):
        return None, None
    day, month, year = match.group(1, 2, 3) if match[3] else match.group(6, 5, 4)
    try:
        return date(int(year), int(month), int(day)) if day else None, int(year)
    except ValueError:
        return None, int(year)


def _person(words: list[str], notes: Notes) -> Operator:
    found: dict[str, Any] = {}
    for word in words:
        plain, call, (born, year) = squeezed(word), spelt_call(word), birth(word.strip(".()"))
        next_name = next((key for key in _NAMES if key not in found), "") if found.keys() <= _BEFORE_NAMES else ""
        if plain in _COACH:
            found["coach"] = True
        elif word.startswith("@"):
            continue
        elif year and found.get("birth_year") in (None, year):
            found |= {"birth_date": born or found.get("birth_date"), "birth_year": year}
            if not born and len(word) > 6:
                notes.warn("bad_birth_date", written=word)
        elif (is_call(call) or is_observer_call(call)) and found.get("call") in (None, "", call):
            found["call"] = call
        elif not plain:
            unknown = next_name or next((key for key in ("birth_year", "sport_rank", "call") if key not in found), "")
            found |= {unknown: None if unknown == "birth_year" else ""} if unknown else {}
        elif next_name and _is_name(word) and not _is_rank(word):
            found[next_name] = word[:_LONGEST_NAME]
        elif word.startswith(LICENCE) and "licence" not in found:
            found["licence"] = word.removeprefix(LICENCE)[:3]
        elif plain in RANKS and "sport_rank" not in found and not (_is_class(plain) and _follows_call(found)):
            found["sport_rank"] = RANKS[plain]
        elif _is_class(plain) and "licence" not in found and (plain.isdigit() or _follows_call(found)):
            found["licence"] = word[:10]
        elif _is_name(word) and plain not in RANKS and not found.get("patronymic") and _may_be_named(found):
            found[next(key for key in _NAMES if not found.get(key))] = word[:_LONGEST_NAME]
        else:
            notes.warn("operator_word_skipped", written=word)
    names = list(takewhile(bool, (found.get(key, "") for key in _NAMES)))
    return Operator(**found | _by_role(names, notes))


def _is_class(plain: str) -> bool:
    return bool(_LICENCE.fullmatch(plain))


def _follows_call(found: dict[str, Any]) -> bool:
    """A number after the call is the licence's class, unless the call came before the names."""
    return "call" in found and (next(iter(found)) != "call" or "sport_rank" in found or "surname" not in found)


def _may_be_named(found: dict[str, Any]) -> bool:
    """Names may follow a call or a year, but a word after names and details is a town or a title."""
    return not found.get("surname") or next(reversed(found)) in _NAMES


def _is_rank(word: str) -> bool:
    return squeezed(word) in RANKS and not (is_initial(word) and word.endswith("."))


def _is_name(word: str) -> bool:
    """Names are published, so a date, a phone or an address must never pass for one."""
    return word[0].isalpha() and all(char.isalpha() or char in ".-'’" for char in word)
