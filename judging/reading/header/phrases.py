"""Ranks, dates and lists as people write them in `OPERATORS`, each brought to one word."""

import re
from collections.abc import Callable

from judging.log import SportRank
from judging.sport.spelling import squeezed

_RANK_WORDS: dict[SportRank, str] = {
    "none": "б/р br нет безразряда",
    "youth3": "3ю 3юн IIIю IIIюн 3юр",
    "youth2": "2ю 2юн IIю IIюн 2юр",
    "youth1": "1ю 1юн Iю Iюн 1юр",
    "3": "3 III 3р IIIр 3й",
    "2": "2 II 2р IIр 2й",
    "1": "1 I 1р Iр 1й",
    "kms": "КМС KMS CMS",
    "ms": "МС MS МСР",
    "msmk": "МСМК MSMK",
    "zms": "ЗМС ZMS",
}
RANKS = {squeezed(word): rank for rank, spellings in _RANK_WORDS.items() for word in spellings.split()}
# Marks a number that is said to be a licence's class, and so is no rank.
LICENCE = "кат:"
_MONTHS = ("янв", "фев", "мар", "апр", "май", "июн", "июл", "авг", "сен", "окт", "ноя", "дек")
_ORDINALS = {"пер": "1", "вто": "2", "тре": "3", "чет": "4"}
_GRADE = r"\b([1-4]|I{1,3}|IV)(?:-?(?:ый|ой|ий|ая|ья|й|я)\b)?[ -]?"
_NAME = r"(?-i:[A-ZА-ЯЁ](?:[a-zа-яё.]|[A-ZА-ЯЁ]{3}))"
_CALL = r"(?-i:[A-Z]{1,2}\d)"
_MASTER = r"\bмастер\w* +спорта\b"
_COUNTRY = r"(?: +(?:России|РФ|СССР)\b)?"


def _date_in_figures(date: re.Match[str]) -> str:
    return f"{date[1]}.{_MONTHS.index(date[2].lower().replace('мая', 'май')) + 1}.{date[3]}"


_REWRITINGS: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    (r"\b(\d\d?)\. ?(\d\d?)\. ?(\d{4})", r"\1.\2.\3"),
    (rf"\b(\d\d?) (мая|{'|'.join(_MONTHS)})[а-я]*\.? (\d{{4}})", _date_in_figures),
    (r"(?<=\d{4}) ?(?:г\.? ?р\b\.?|года?(?: рождения)?\b|г\b\.?)|(?-i:\bг\.? ?р\b\.?)", " "),
    (r"\b(перв|втор|трет|четв[её]рт)(?:ый|ой|ий|ая|ья)\b", lambda word: _ORDINALS[word[1][:3].lower()]),
    (rf"{_GRADE}(?:кат(?:егори[яи])?\b\.?|класс\b)", rf" {LICENCE}\1 "),
    (r"\bкат(?:егория)?\b[.:]? ?([1-4]|I{1,3}|IV)\b", rf" {LICENCE}\1 "),
    (rf"{_GRADE}(?:юн\w*\.?|ю\b(?!\.? ?[А-ЯЁ]\.)\.?)(?: ?(?:разряд|разр|р)\b\.?)?", r" \1ю "),
    (rf"{_GRADE}(?:(?:спорт|сп|взр)\w*\.? ?)?(?:разряд|разр|р-д)\b\.?|{_GRADE}(?:спорт|взр)\w*\.?", r" \1\2р "),
    (r"\bбез +разр\w*\.?|\bразряда +нет\b|\bб\. ?р\b\.?", " б/р "),
    (rf"\b(?:кандидат +в +|канд\. ?(?:в +)?)(?:{_MASTER}|МС\b)", " КМС "),
    (rf"\bзасл\w*\.? *(?:{_MASTER}|МС\b){_COUNTRY}", " ЗМС "),
    (rf"(?:{_MASTER}|\bМС){_COUNTRY} +(?:международного +класса|МК\b|м/к\b)", " МСМК "),
    (rf"{_MASTER}{_COUNTRY}", " МС "),
    (rf"\b(К?МС|ЗМС|МСМК){_COUNTRY}", r"\1"),
    (r"(?<![\w.])(к\.? ?м\. ?с|з\. ?м\. ?с|м\. ?с\. ?м\. ?к|(?-i:м\. ?с))\b\.?", lambda rank: f" {squeezed(rank[1])} "),
    (r"\b(?:разряд|звание|позывной|оператор|op)\b[.:]?", " "),
    (r"(?-i:(?:(?<=[.\d] )|(?<=[.\d], )|(?<=ич )|(?<=ич, )|(?<=вна )|(?<=вна, ))М\. ?С\.(?! ?[А-ЯЁ][а-яё]))", "МС"),
    (r"(?<=[^,\s]) +[-–—] +(?=[^,\s])", " "),
    # The number of a person in a list. Only a full stop or a bracket tells it from a rank, unless it comes first.
    (rf"^\s*[№#]? ?\d\d? ?[.):–-]? *(?={_NAME}|{_CALL})|(?<=[\s,;])\d\d?[.):] *(?!тренер)(?={_NAME})", ";"),
    (rf"(?<=\w) \d\d?[.)] *(?={_CALL}\w*(?: \d\d?[.)]|$| [^\W\d]+ [^\W\d]))", ";"),
    (r",\s*(тренер)[\s–-]+(?=\w)|\b(тренер) ?:", r";\1\2 "),
    # Initials are a word each, and a surname is apart from them.
    (r"(?-i:(?<![^\W\d_])(?<![^\W\d_]-)([A-ZА-ЯЁ]\.)(?=[A-ZА-ЯЁ]))", r"\1 "),
    (r" (оглы|кызы)\b", r"-\1"),
)
_SINGLE_WORDS = re.compile(r"(?:(?:[А-ЯЁ][а-яё]+|[\d.]{10}|[A-ZА-Я\d/?]+|б/р|\dю)(?:, ?|$))*")


def in_single_words(text: str) -> str:
    for pattern, new in () if _SINGLE_WORDS.fullmatch(text) else _REWRITINGS:
        text = re.sub(pattern, new, text, flags=re.IGNORECASE)
    return text


def rank_named(text: str) -> SportRank:
    return RANKS.get(squeezed(in_single_words(text)), "")
