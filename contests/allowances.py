"""How often one address may do something."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac

from contests.models import Allowance

_PERIOD = timedelta(hours=1)


class TooOften(Exception):
    def __init__(self, wait: timedelta) -> None:
        super().__init__(wait)
        self.wait = wait


@transaction.atomic
def spend_allowance(key: str, per_hour: int, cost: int = 1) -> None:
    """Raises `TooOften` when it is used up. The hour starts with the first use; `per_hour` 0 means no limit."""
    if not per_hour:
        return
    now = timezone.now()
    digest = salted_hmac("allowance", key, algorithm="sha256").hexdigest()
    allowance, _ = Allowance.objects.select_for_update().get_or_create(key=digest, defaults={"renews_at": now})
    if allowance.renews_at <= now:
        allowance.used, allowance.renews_at = 0, now + _PERIOD
    if allowance.used >= per_hour:
        raise TooOften(allowance.renews_at - now)
    allowance.used += cost
    allowance.save()


def forget_old_allowances() -> None:
    Allowance.objects.filter(renews_at__lte=timezone.now()).delete()
