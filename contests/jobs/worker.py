"""What a Celery worker does with the broker's messages."""

from contests.jobs.broker import app
from contests.jobs.runner import run_job
from contests.jobs.sweep import sweep

app.task(name="run_job")(run_job)
app.task(name="sweep")(sweep)  # the beat of release 0.1 asks for it

__all__ = ["app"]
