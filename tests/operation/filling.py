"""A site with a row in every table, and all of a site as plain values. Both find the models by themselves."""

from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from uuid import UUID

from django.apps import apps
from django.contrib.sessions.models import Session

from contests.jobs import run_due_jobs
from contests.models import Publication
from contests.results.publishing import publish
from contests.review.decisions import make_decision
from contests.review.protests import answer_protest, file_protest
from judging.decisions import Penalise
from tests.contest_fixtures import judged, make_judge, published
from tests.operation import scenes

# What a careless conversion would bend.
SAMPLES = {
    "BinaryField": bytes(range(256)),
    "BooleanField": True,
    "DateField": date(1980, 3, 5),
    "DateTimeField": datetime(2020, 2, 29, 23, 59, 59, 999_999, UTC),
    "DecimalField": Decimal(1),
    "DurationField": timedelta(days=1, microseconds=1),
    "FloatField": 0.1,
    "GenericIPAddressField": "2001:db8::1",
    "JSONField": {"ключ": [1, None, "2020-02-29"]},
    "TextField": 'Ёж "73"\r\n\\ 📻',
    "TimeField": time(23, 59, 59, 1),
    "UUIDField": UUID(int=73),
}


def stored_models():
    return [model for model in apps.get_models(include_auto_created=True) if model is not Session]


def fill_site():
    """A contest with a protest, a decision and two publications; then a made-up row in each table still empty."""
    contest = scenes.receive_three_logs("kept")
    chief = make_judge(contest, "chief")
    published(contest)
    protest = file_protest(contest.entries.get(call="R4CAA"), "Прошу проверить связь в 17:40.")
    answer_protest(protest, chief, False, "Связь в 17:40", "Номер принят с ошибкой.")
    make_decision(contest, Penalise(call="R3AAA", reason="Работа вне участка", points=5), chief)
    publish(judged(contest), Publication.Kind.PRELIMINARY, chief, "Учтён штраф")
    run_due_jobs()
    for model in stored_models():
        _a_row_of(model)


def _a_row_of(model):
    rows = model._base_manager
    if not rows.exists():
        fields = [field for field in model._meta.fields if field is not model._meta.auto_field]
        rows.bulk_create([model(**{field.name: _sample(field) for field in fields})])
    return rows.first()


def _sample(field):
    if field.is_relation:
        return None if field.related_model is field.model else _a_row_of(field.related_model)
    if field.choices:
        return field.flatchoices[-1][0]
    kind = field.get_internal_type()
    return 1 if "Integer" in kind else SAMPLES.get(kind, SAMPLES["TextField"][: field.max_length])


def everything():
    return {model._meta.label: list(model._base_manager.order_by("pk").values()) for model in stored_models()}
