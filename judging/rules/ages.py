"""How old an athlete counts as."""

from judging.log import Operator
from judging.rules.schema import Rules


def age_of(rules: Rules, person: Operator) -> int | None:
    """The age reached in the contest's calendar year."""
    born = person.birth_date.year if person.birth_date else person.birth_year
    return rules.period.start.year - born if born else None
