"""Made-up people, addresses and clubs."""

from datetime import date, timedelta
from random import Random

from judging.log import Operator, SportRank

_SURNAMES = (
    "Агапов", "Белозёров", "Вершинин", "Гордеев", "Дроздов", "Ермолаев", "Жаров", "Зимин", "Ильин", "Калашников",
    "Лапшин", "Мещеряков", "Нестеров", "Озеров", "Платонов", "Родионов", "Савельев", "Тетерин", "Устинов", "Федосеев",
    "Хомяков", "Цветков", "Черкасов", "Шубин", "Щеглов", "Юдин", "Яшин", "Берестов", "Ветров", "Грачёв", "Дубровин",
    "Журавлёв", "Камышин", "Лесников", "Малинин", "Полетаев", "Рябинин", "Снегирёв", "Туманов", "Ясенев",
)  # fmt: skip
_MEN = (
    "Александр", "Алексей", "Андрей", "Борис", "Вадим", "Виктор", "Владимир", "Геннадий", "Денис", "Дмитрий",
    "Евгений", "Игорь", "Кирилл", "Константин", "Максим", "Михаил", "Николай", "Олег", "Павел", "Пётр", "Роман",
    "Сергей", "Тимофей", "Юрий",
)  # fmt: skip
_WOMEN = (
    "Алёна", "Анна", "Вера", "Галина", "Дарья", "Екатерина", "Елена", "Ирина", "Ксения", "Марина", "Наталья", "Ольга",
    "Полина", "Татьяна",
)  # fmt: skip
_FATHERS = (
    "Александров", "Алексеев", "Андреев", "Борисов", "Васильев", "Викторов", "Владимиров", "Дмитриев", "Иванов",
    "Михайлов", "Николаев", "Олегов", "Павлов", "Петров", "Сергеев", "Юрьев",
)  # fmt: skip
_STREETS = ["Антенная", "Эфирная", "Волновая", "Телеграфная", "Мачтовая", "Ламповая", "Позывная", "Кварцевая"]
_CLUBS = ["Волна", "Эфир", "Меридиан", "Импульс", "Сигнал", "Спектр"]
_ADULT_RANKS: tuple[SportRank, ...] = ("none", "none", "none", "3", "2", "2", "1", "1", "1", "kms", "kms", "ms")
_YOUTH_RANKS: tuple[SportRank, ...] = ("none", "none", "3", "2")
_SHARE_OF_WOMEN = 0.2


def make_operator(random: Random, call: str, age: int, today: date) -> Operator:
    """Someone who is `age` years old `today`."""
    surname, father = random.choice(_SURNAMES), random.choice(_FATHERS)
    if random.random() < _SHARE_OF_WOMEN:
        names = (surname + "а", random.choice(_WOMEN), father + "на")
    else:
        names = (surname, random.choice(_MEN), father + "ич")
    born = today - timedelta(days=int(age * 365.25) + random.randint(3, 360))
    rank = random.choice(_ADULT_RANKS if age >= 18 else _YOUTH_RANKS)
    licence = random.choice("1122" if age >= 18 else "34")
    return Operator(*names, birth_date=born, birth_year=born.year, sport_rank=rank, call=call, licence=licence)


def make_address(random: Random, town: str) -> str:
    return f"г. {town}, ул. {random.choice(_STREETS)}, д. {random.randint(1, 90)}, кв. {random.randint(1, 120)}"


def make_club(random: Random) -> str:
    return f"Радиоклуб {random.choice(_CLUBS)}"
