"""The people behind a log. Each part is known by its look, as the order and the commas cannot be trusted."""

import re
from datetime import date
from typing import Any

from msgspec import structs

from judging.log import Operator, SportRank
from judging.reading.calls import is_call, is_observer_call, spelt_call
from judging.reading.notes import Notes
from judging.spelling import squeezed

_RANK_WORDS: dict[SportRank, str] = {
    "none": "б/р br нет безразряда",
    "youth3": "3ю 3юн IIIю IIIюн",
    "youth2": "2ю 2юн IIю IIюн",
    "youth1": "1ю 1юн Iю Iюн",
    "3": "3 III 3р IIIр",
    "2": "2 II 2р IIр",
    "1": "1 I 1р Iр",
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
_NAMES = ("surname", "name", "patronymic")
_MOST = 30
_LONGEST_NAME = 60


def operators_in(text: str, notes: Notes) -> list[Operator]:
    text = _TWO_WORD_RANK.sub(lambda rank: "".join(filter(None, rank.groups())), _FILLERS.sub("", text[:1000]))
    parts = [re.findall(r"[^\s,]+", part) for part in text.split(";")]
    # Semicolons may separate one person's fields, and not people.
    if all(len(part) <= 1 for part in parts):
        parts = [[word for part in parts for word in part]]
    people: list[Operator] = []
    for part in parts:
        calls = [spelt_call(word) for word in part if not word.startswith("@")]
        if all(map(is_call, calls)):
            people += [Operator(call=call) for call in calls]
        elif (person := _person(part, notes)) != Operator():
            people.append(person)
    return people[: max(0, _MOST - len(notes.log.operators))]


def with_name(operators: list[Operator], full_name: str) -> list[Operator]:
    """The header's one name, where no operator has a name of their own."""
    names = [name[:_LONGEST_NAME] for name in re.findall(r"[^\s,;]+", full_name) if _is_name(name)]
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
        elif len(word) <= 10 and ("call" in found or plain.isdigit()) and not (plain.isdigit() and len(plain) > 1):
            found.setdefault("licence", word)
        elif _is_name(word) and not any(found.get(key) for key in _NAMES[2:]):
            found[next(key for key in _NAMES if not found.get(key))] = word[:_LONGEST_NAME]
        else:
            notes.warn("operator_word_skipped", written=word)
    return Operator(**found)


def _is_name(word: str) -> bool:
    """Names are published, so a date, a phone or an address must never pass for one."""
    return word[0].isalpha() and all(char.isalpha() or char in ".-'’" for char in word)
