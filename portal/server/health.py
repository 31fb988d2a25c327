"""/healthz: whether the database answers, the broker answers and jobs move."""

from django.conf import settings
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache

from contests.jobs.sweep import count_stuck_jobs
from contests.mail.outbox import count_delayed_mail


@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    report: dict[str, object] = {"database": "ok", "broker": _broker_state(), "stuck_jobs": None, "delayed_mail": None}
    try:
        report |= {"stuck_jobs": count_stuck_jobs(), "delayed_mail": count_delayed_mail()}
    except Error:
        report["database"] = "down"
    # Delayed mail is only reported: one entrant's full mailbox is no reason to wake the administrator.
    healthy = "down" not in report.values() and not report["stuck_jobs"]
    return JsonResponse({"status": "ok" if healthy else "failing", **report}, status=200 if healthy else 503)


def _broker_state() -> str:
    if not settings.REDIS_URL:
        return "embedded"
    from contests.jobs.broker import broker_answers

    return "ok" if broker_answers() else "down"
