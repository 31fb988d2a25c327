"""`demo` and `import_logs`."""

from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from contests.models import Contest, OutgoingMail, Protest, Series
from contests.results.history.chronicle import Chronicle
from tests.contest_fixtures import three_logs


def command(*arguments):
    call_command(*arguments, stdout=(out := StringIO()))
    return out.getvalue()


def test_the_demo_has_five_simulated_contests_at_their_stages_and_loads_once(db):
    command("demo")
    contests = list(Contest.objects.exclude(series__slug="demo-weekly").order_by("pk"))
    assert [contest.stage for contest in contests] == ["open", "judging", "preliminary", "final", "final"]
    assert all(contest.simulated and contest.entries.count() == 44 for contest in contests)
    assert contests[2].publication.takes_protests
    assert sorted(Protest.objects.values_list("state", flat=True)) == ["open", "upheld", "upheld"]
    weekly, yearly = (Chronicle(Series.objects.get(slug=slug)) for slug in ("demo-weekly", "demo-volgograd"))
    assert [bool(edition.contest) for edition in weekly.editions + yearly.editions] == [True] * 6 + [False] * 4
    past = weekly.standings(weekly.seasons[-1])
    assert past.has_diploma(past.tables[0].rows[0])
    assert (command("demo"), OutgoingMail.objects.count()) == ("", 0)


def test_a_folder_is_imported_once_and_a_stray_file_is_named(contest, tmp_path):
    for file in three_logs(contest):
        (tmp_path / file.name).write_bytes(file.data)
    (tmp_path / "notes.pdf").write_bytes(b"%PDF-1.7")
    report = command("import_logs", contest.slug, tmp_path)
    assert "notes.pdf: refused. This is a PDF" in report
    assert report.endswith("Logs stored: 3. Refused: 1.\n")
    assert command("import_logs", contest.slug, tmp_path).endswith("Logs stored: 0. Refused: 1.\n")
    assert sorted(contest.entries.values_list("call", flat=True)) == ["R3AAA", "R4CAA", "R4CBB"]


def test_a_time_of_receipt_after_the_deadline_makes_check_logs(contest, tmp_path):
    file = three_logs(contest)[0]
    (tmp_path / file.name).write_bytes(file.data)
    report = command("import_logs", contest.slug, tmp_path, "--received", contest.rules.logs_due.isoformat())
    assert "R4CAA taken for checking only" in report


def test_a_contest_that_is_not_there_is_set_up_from_a_preset_or_refused(db, tmp_path):
    with pytest.raises(CommandError, match="--preset"):
        command("import_logs", "cup", tmp_path)
    command("import_logs", "cup", tmp_path, "--preset", "ua1dz-2026")
    command("import_logs", "plovdiv-2017", tmp_path)
    assert {c.slug: c.rules.period.start.year for c in Contest.objects.all()} == {"cup": 2026, "plovdiv-2017": 2017}
