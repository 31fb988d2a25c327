"""The demo's two series: a weekly test with a season, and made-up earlier years of a yearly contest."""

from datetime import timedelta
from random import Random

from django.utils import timezone

from contests.models import Contest, Series
from contests.results.history.importing import import_results
from contests.results.history.series import start_series
from judging.history.tables.reading import Row
from judging.rules.text.editing import with_start

WEEKLY_SLUG = "demo-weekly"
WEEKS_AGO = (5, 4, 3, 2, 1)
_EARLIER_YEARS = 4
_WEEKLY_RULES = """\
format = 1

[contest]
title = { ru = "Еженедельный тест «Учебная волна»", en = "The Practice Wave weekly test" }

[period]
start = 2030-01-01T17:00:00Z
minutes = 60
tours = [{ count = 4, minutes = 15 }]

[bands]
allowed = ["80m", "40m"]

[modes]
allowed = ["CW"]

[exchange]
fields = [{ kind = "report" }, { kind = "serial" }]

[repeats]
per = ["tour", "band"]

[[points]]
each = 1

[[multipliers]]
count = "call"

[[groups]]
name = "SO"
title = { ru = "Один оператор", en = "Single operator" }

[logs]
deadline = { day = 2 }

[results]
protest_days = 0
"""


def weekly_rules(weeks_ago: int) -> str:
    return with_start(_WEEKLY_RULES, (timezone.now() - timedelta(weeks=weeks_ago)).replace(hour=17, minute=0))


def start_weekly_series() -> Series:
    """Its season is a month, so that one is always over and has its diplomas."""
    return Series.objects.create(
        slug=WEEKLY_SLUG,
        title_ru="Еженедельный тест «Учебная волна»",
        title_en="The Practice Wave weekly test",
        rhythm=Series.Rhythm.WEEK,
        reckoning=Series.Reckoning.SCALED,
        best_of=3,
        by_group=False,
        season_months=Series.Length.MONTH,
    )


def add_earlier_years(contest: Contest) -> None:
    """Most of the same stations, with other scores."""
    start_series(contest, Series.Rhythm.YEAR, None)
    random, ranked, rows = Random(0), list(contest.edition.placings.filter(status="ranked").order_by("pk")), []
    for years in range(1, _EARLIER_YEARS + 1):
        day, form = contest.edition.held_on - timedelta(weeks=52 * years), {}
        for one in random.sample(ranked, len(ranked) * (10 - years) // 10):
            form[one] = round(one.score * random.uniform(0.6, 1.15))
        for one in sorted(form, key=lambda one: (one.group, -form[one])):
            place = 1 + sum(other.group == one.group and form[other] > form[one] for other in form)
            rows.append(Row(day, one.call, one.group, "ranked", place, form[one], None, None, one.region, one.club))
    import_results(contest, rows, "Учебная таблица: все результаты вымышлены", None)
