"""Series for tests. All stations are made up."""

from datetime import date

from contests.results.history.importing import import_results
from contests.results.history.series import start_series
from judging.history.tables.reading import read_table

TABLE = """\
Группа;Место;Позывной;Клуб;Заявлено связей;Засчитано связей;Результат
SA-MIX;1;R4CBB/P;Волга;20;19;500
SA-MIX;2;R4CAA;Маяк;10;9;90
WW-MIX;1;R3AAA;;;;40
"""


def series_of(contest, imported="", day=date(2019, 5, 18), **settings):
    series = start_series(contest, "year", None)
    for name, value in settings.items():
        setattr(series, name, value)
    series.save()
    if imported:
        import_results(contest, read_table(imported.encode(), day).rows, "Архив клуба", None)
    return series
