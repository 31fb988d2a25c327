"""How old an athlete counts as, for groups, overlays, admission and sport ranks alike."""

from judging.log import Operator
from judging.rules.schema import Rules


def age_of(rules: Rules, person: Operator) -> int | None:
    """Where age counts by the day, a year of birth alone does not tell it: a guess would give one child two ages."""
    day, born = rules.period.start.date(), person.birth_date
    if rules.entrants.age_by == "day":
        return day.year - born.year - ((day.month, day.day) < (born.month, born.day)) if born else None
    year = born.year if born else person.birth_year
    return day.year - year if year else None
