"""Which of a person's names is the surname. Ermak puts it first, and Cabrillo and many people last."""

import re

_GIVEN = """
    александр алексей анатолий андрей антон аркадий арсений артем артур богдан борис вадим валентин валерий василий
    вениамин виктор виталий владимир владислав вячеслав геннадий георгий герман глеб григорий даниил данил денис
    дмитрий евгений егор иван игорь илья кирилл константин лев леонид максим марат матвей михаил никита николай олег
    павел петр равиль ринат роман руслан рустам семен сергей станислав степан тимофей тимур федор эдуард юрий яков
    ярослав александра алина анастасия анна валентина вера виктория галина дарья евгения екатерина елена елизавета
    ирина карина кристина ксения лариса любовь людмила марина мария надежда наталья наталия нина ольга полина светлана
    софья софия татьяна юлия
    alex alexander alexandr aleksandr alexey aleksey aleksei alexei anatoly anatoliy andrey andrei andy anton artem
    boris constantin denis dmitry dmitriy dmitri eduard eugene evgeny evgeniy gennady george igor ilya ivan konstantin
    leonid maxim michael mike mikhail nick nikolay nikolai oleg pavel peter petr roman ruslan serge sergey sergei
    stanislav vadim valentin valery valeriy vasily victor viktor vitaly vlad vladimir vladislav vyacheslav yuri yury
    yuriy anna elena irina marina maria natalia olga svetlana tatiana
"""
_GIVEN_NAMES = frozenset(_GIVEN.split())
_PATRONYMIC = re.compile(r"(?:ич|вна|чна|оглы|кызы|ich|vna)$", re.IGNORECASE)
_SURNAME = re.compile(
    r"(?:[оеё]ва?|[иы]на?|[сц]кий|[сц]кая|ко|[уюя]к|[иы]х|ян|[oe]va?|[iy]na?|sk[iy]+|skaya|ko|uk)$", re.IGNORECASE
)


def is_patronymic(word: str) -> bool:
    return bool(_PATRONYMIC.search(word))


def is_initial(word: str) -> bool:
    return len(word.rstrip(".")) == 1


def surname_first(names: list[str], western: bool = False) -> list[str]:
    """`Олег Ильич Пробин`, `О. И. Пробин` and `Oleg Probin` are turned round. In doubt, only a `western` name is."""
    if len(names) < 2 or is_given(names[-1]):
        return names
    first, *middle, last = names
    if middle and is_patronymic(last) and not is_patronymic(middle[0]):
        return names
    if middle and (is_patronymic(middle[0]) or is_given(middle[0])):
        surname_last = is_given(first) or (is_patronymic(middle[0]) and not _is_surname(first) and _is_surname(last))
    else:
        # Many first names end as surnames do: Эвелина, Мартин.
        plainly_last = _is_surname(last) and not last.lower().endswith(("н", "на"))
        surname_last = is_given(first) or ((plainly_last or western) and not _is_surname(first))
    return [last, first, *middle] if surname_last else names


def is_given(word: str) -> bool:
    return is_initial(word) or word.lower().replace("ё", "е") in _GIVEN_NAMES


def _is_surname(word: str) -> bool:
    return len(word) > 4 and bool(_SURNAME.search(word)) and not is_given(word)
