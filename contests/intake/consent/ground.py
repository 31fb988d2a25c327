"""An organiser may publish names on a legal ground other than consent."""

from django.contrib.auth.models import User
from django.db import transaction

from contests import audit
from contests.intake.consent.recording import keep_with_log
from contests.models import Contest


@transaction.atomic
def set_ground(contest: Contest, ground: str, by: User | None) -> None:
    """Blank goes back to consents. Whoever has withdrawn stays hidden either way."""
    contest.lock()
    if ground != contest.publication_ground:
        contest.publication_ground = ground
        contest.save(update_fields=["publication_ground"])
        for entry in contest.entries.select_related("current") if ground else ():
            assert entry.current is not None
            keep_with_log(entry.current, None)  # a withdrawal made elsewhere holds here
        audit.record(contest, by, "ground_changed", ground)
