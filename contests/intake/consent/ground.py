"""An organiser may publish names on a legal ground other than consent."""

from django.contrib.auth.models import User
from django.db import transaction

from contests import audit
from contests.models import Contest


@transaction.atomic
def set_ground(contest: Contest, ground: str, by: User | None) -> None:
    """Blank goes back to consents. Whoever has withdrawn stays hidden either way."""
    contest.lock()
    if ground != contest.publication_ground:
        contest.publication_ground = ground
        contest.save(update_fields=["publication_ground"])
        audit.record(contest, by, "ground_changed", ground)
