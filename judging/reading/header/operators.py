"""The people behind a log. Each part is known by its look, as the order and the commas cannot be trusted."""

import re
from collections.abc import Iterator
from datetime import date
from itertools import dropwhile, takewhile
from typing import Any

from msgspec import structs

from judging.log import Operator, SportRank
from judging.reading.calls import is_call, is_observer_call, spelt_call
from judging.reading.notes import Notes
from judging.sport.spelling import squeezed

_RANK_WORDS: dict[SportRank, str] = {
    "none": "б/р br нет безразряда",
    "youth3": "3ю 3юн IIIю IIIюн",
    "youth2": "2ю 2юн IIю IIюн",
    "youth1": "1ю 1юн Iю Iюн",
    "3": "3 III 3р IIIр 3й",
    "2": "2 II 2р IIр 2й",
    "1": "1 I 1р Iр 1й",
    "kms": "КМС KMS CMS",
    "ms": "МС MS",
    "msmk": "МСМК MSMK",
    "zms": "ЗМС ZMS",
}
RANKS = {squeezed(word): rank for rank, spellings in _RANK_WORDS.items() for word in spellings.split()}
_COACH = (squeezed("тренер"), "COACH", "TRENER")
_FILLERS = re.compile(r"\b(г\.? ?р\b\.?|г\.(?<=\d\sг\.)|разряд\b|кат(егория\b|\b\.?))|(?<=\d)г\b\.?", re.IGNORECASE)
_TWO_WORD_RANK = re.compile(r"\b([123]|I{1,3})[ -](ю)\w*\.?|\b(без) (разряда)", re.IGNORECASE)
_BIRTH = re.compile(r"(?:(\d\d?)[./-](\d\d?)[./-])?((?:19|20)\d\d)|((?:19|20)\d\d)-(\d\d)-(\d\d)", re.ASCII)
_SPACED_DATE = re.compile(r"\b(\d\d?)\. ?(\d\d?)\. ?(\d{4})")
_MONTHS = ("янв", "фев", "мар", "апр", "май", "июн", "июл", "авг", "сен", "окт", "ноя", "дек")
_DATE_IN_WORDS = re.compile(rf"\b(\d\d?) (мая|{'|'.join(_MONTHS)})[а-я]*\.? (\d{{4}})(?: года\b)?", re.IGNORECASE)
_TEMPLATE = squeezed("Фамилия Имя")
_NAMES = ("surname", "name", "patronymic")
_MOST = 30
_LONGEST_NAME = 60


def add_operators(people: list[Operator], text: str, notes: Notes) -> None:
    """One line of `OPERATORS`. Counting a person twice would make a single operator a crew."""
    text = _TWO_WORD_RANK.sub(lambda rank: "".join(filter(None, rank.groups())), _FILLERS.sub("", text[:1000]))
    text = _DATE_IN_WORDS.sub(_in_figures, _SPACED_DATE.sub(r"\1.\2.\3", text))
    parts = [re.findall(r"[^\s,]+", part) for part in text.split(";")]
    # Semicolons may separate one person's fields, and not people.
    if all(len(part) <= 1 for part in parts[1:]):
        parts = [[word for part in parts for word in part]]
    for words in (words for part in parts for words in _by_person(part)):
        calls = [spelt_call(word) for word in words if not word.startswith("@")]
        if len(people) >= _MOST or squeezed("".join(words[:2])) == _TEMPLATE:
            continue
        for person in [Operator(call=call) for call in calls] if all(map(is_call, calls)) else [_person(words, notes)]:
            _add(people, person)


def _in_figures(date: re.Match[str]) -> str:
    month = date[2].lower().replace("мая", "май")
    return f"{date[1]}.{_MONTHS.index(month) + 1}.{date[3]}"


def _by_person(words: list[str]) -> Iterator[list[str]]:
    """Only a comma may stand between two people: then the second's name follows the first's birth or call."""
    start, named, detailed = 0, False, False
    for at, word in enumerate(words):
        if detailed and all(map(_is_plain_name, words[at : at + 2])) and any(map(_is_detail, words[at:])):
            yield words[start:at]
            start, detailed = at, False
        named, detailed = named or _is_plain_name(word), named and (detailed or _is_detail(word))
    yield words[start:]


def _is_plain_name(word: str) -> bool:
    return _is_name(word) and word[0].isupper() and squeezed(word) not in (*RANKS, *_COACH)


def _is_detail(word: str) -> bool:
    return bool(_BIRTH.fullmatch(word)) or is_call(spelt_call(word))


def _add(people: list[Operator], person: Operator) -> None:
    """Details with no name go on with the person before, and a call that is already listed is the same person."""
    stated = {key: value for key, value in structs.asdict(person).items() if value}
    for at, known in enumerate(people):
        same_call = person.call and person.call == known.call
        goes_on = at == len(people) - 1 and not person.surname and stated.keys() != {"call"} and known.surname
        agrees = all(not getattr(known, key) or getattr(known, key) == value for key, value in stated.items())
        if (same_call or goes_on) and agrees:
            people[at] = structs.replace(known, **stated)
            return
    if (person.surname or person.name or person.call or person.birth_year) and len(people) < _MOST:
        people.append(person)


def with_name(operators: list[Operator], full_name: str) -> list[Operator]:
    """The header's one name, where no operator has a name of their own."""
    # What follows a call or a number is no longer the name, and may be an address.
    words = dropwhile(lambda word: not _is_name(word), re.findall(r"[^\s,;]+", full_name))
    names = [name[:_LONGEST_NAME] for name in takewhile(_is_name, words)]
    if not names or len(operators) > 1 or any(operator.surname for operator in operators):
        return operators
    return [structs.replace(operators[0] if operators else Operator(), **dict(zip(_NAMES, names, strict=False)))]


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
        plain, call, (born, year) = squeezed(word), spelt_call(word), birth(word.rstrip("."))
        next_name = next((key for key in _NAMES if key not in found), "") if found.keys() <= set(_NAMES) else ""
        if plain in _COACH:
            found["coach"] = True
        elif word.startswith("@"):
            continue
        elif year:
            found |= {"birth_date": born, "birth_year": year}
            if not born and len(word) > 5:
                notes.warn("bad_birth_date", written=word)
        elif (is_call(call) or is_observer_call(call)) and "call" not in found:
            found["call"] = call
        elif not plain:
            unknown = next_name or next((key for key in ("birth_year", "sport_rank", "call") if key not in found), "")
            found |= {unknown: None if unknown == "birth_year" else ""} if unknown else {}
        elif next_name and _is_name(word) and (plain not in RANKS or word.endswith(".")):
            found[next_name] = word[:_LONGEST_NAME]
        elif plain in RANKS and "sport_rank" not in found and not ("call" in found and plain.isdigit()):
            found["sport_rank"] = RANKS[plain]
        elif _is_licence(word, found):
            found.setdefault("licence", word)
        elif _is_name(word) and not any(found.get(key) for key in _NAMES[2:]):
            found[next(key for key in _NAMES if not found.get(key))] = word[:_LONGEST_NAME]
        else:
            notes.warn("operator_word_skipped", written=word)
    return Operator(**found)


def _is_licence(word: str, found: dict[str, Any]) -> bool:
    if squeezed(word).isdigit():
        return len(squeezed(word)) == 1 and len(word) <= 10
    name_follows_call = next(iter(found), "") == "call" and "patronymic" not in found and _is_plain_name(word)
    return len(word) <= 10 and "call" in found and not name_follows_call


def _is_name(word: str) -> bool:
    """Names are published, so a date, a phone or an address must never pass for one."""
    return word[0].isalpha() and all(char.isalpha() or char in ".-'’" for char in word)
