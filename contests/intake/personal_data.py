"""The personal data that a regulation asks for."""

from collections.abc import Sequence

from django.utils.translation import pgettext_lazy

from judging.log import Operator
from judging.rules import Rules

PERSONAL_FIELDS = {
    "name": pgettext_lazy("personal data", "full name"),
    "birth_year": pgettext_lazy("personal data", "year of birth"),
    "birth_date": pgettext_lazy("personal data", "date of birth"),
    "sport_rank": pgettext_lazy("personal data", "sport rank"),
    "personal_call": pgettext_lazy("personal data", "personal call"),
    "licence": pgettext_lazy("personal data", "licence class"),
    "address": pgettext_lazy("personal data", "postal address"),
    "club": pgettext_lazy("personal data", "club"),
}


_RUSSIAN_ONLY = ("sport_rank", "licence")


_OPERATOR_KEYS = {"name": "surname", "personal_call": "call"}


def missing_data(rules: Rules, crew: Sequence[Operator], of_station: dict[str, str], foreign: bool) -> list[str]:
    def is_given(field: str) -> bool:
        if field in of_station:
            return bool(of_station[field])
        return bool(crew) and all(getattr(person, _OPERATOR_KEYS.get(field, field)) for person in crew)

    return [field for field in rules.logs.personal if not (is_given(field) or (foreign and field in _RUSSIAN_ONLY))]
