"""What a judge would do or see on a site, as functions for an `Insider`. They take and give plain values."""

from types import SimpleNamespace

from django.core.management import call_command

from contests.errors import NotAllowed
from contests.jobs import enqueue
from contests.mail.outbox import queue_mail
from contests.models import Contest, Job, Mailbox, MailOutage, OutgoingMail, Publication, Run, SubmittedFile
from contests.results import publishing
from contests.review import runs
from tests.contest_fixtures import ermak, judged, load, make_contest, three_logs
from tests.contests.intake.mailbox import letters


def migrate():
    call_command("migrate", verbosity=0)


def open_contest(slug, calls=()):
    """Returns a log for each call, not yet sent."""
    contest = make_contest(slug=slug)
    header = "CATEGORY: WW-MIX\nLOCATION: MO"
    return [ermak(contest, call, "3522 CW 1703 599 001 R4CAA 599 002 SA01", header) for call in calls]


def receive_three_logs(slug):
    contest = make_contest(slug=slug)
    load(contest, three_logs(contest))
    return contest


def start_run(slug):
    return runs.start_run(receive_three_logs(slug), None).pk


def finish_run(slug):
    return judged(receive_three_logs(slug)).pk


def state_of_run(run_id):
    run = Run.objects.select_related("job").get(pk=run_id)
    return {
        "job": run.job.state,
        "attempts": run.job.attempts,
        "finished_at": run.finished_at,
        "scores": {entry.call: entry.score.total for entry in run.standings.entries} if run.finished_at else {},
        "reports": sorted(run.reports.values_list("call", "pk")),
    }


def publish(run_id):
    try:
        return publishing.publish(Run.objects.get(pk=run_id), Publication.Kind.PRELIMINARY, None).number
    except NotAllowed as refusal:
        return str(refusal)


def traces_of_publishing(slug):
    contest = Contest.objects.get(slug=slug)
    return contest.publications.count(), contest.audit_trail.filter(action__startswith="published").count()


def stored_logs(slug):
    files = SubmittedFile.objects.filter(submission__entry__contest__slug=slug, counts=True)
    return {token: bytes(data) for token, data in files.values_list("submission__entry__token", "data")}


def count_entries(slug):
    return Contest.objects.get(slug=slug).entries.count()


def mail_to(address):
    mail, outage = OutgoingMail.objects.get(recipient=address), MailOutage.objects.first()
    return {"attempts": outage.failures if outage else 0, "waits": mail.finished_at is None}


def queue_letters(count):
    for number in range(count):
        queue_mail(f"op{number}@example.org", "Receipt", "text")


def count_waiting_letters():
    return OutgoingMail.objects.filter(finished_at=None).count()


def connect_mailbox(slug, port):
    mailbox = letters.connect_mailbox(Contest.objects.get(slug=slug), SimpleNamespace(port=port))
    enqueue("mailbox.poll", mailbox_id=mailbox.pk)


def enqueue_trifle():
    """Of the long lane, which goes through the broker."""
    return enqueue("intake.load", batch_id=0).pk


def state_of_job(job_id):
    return Job.objects.get(pk=job_id).state


def unfinished_work():
    return Job.objects.filter(state__in=["queued", "running"]).exists() or count_waiting_letters()


def failed_jobs():
    return list(Job.objects.exclude(error="").values_list("task", "error"))


def contest_of_letter(subject):
    return OutgoingMail.objects.get(subject__contains=subject).contest.slug


def drop_unfinished_jobs():
    Job.objects.exclude(state="done").delete()
    OutgoingMail.objects.filter(finished_at=None).delete()
    MailOutage.objects.all().delete()
    Mailbox.objects.all().delete()
