"""What would hold a request for long is left to a job: a batch of logs, the private protocol and the bundle."""

import io
import zipfile
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from contests.documents import bundles
from contests.documents.official import private_papers
from contests.intake import batch as batches
from contests.models import Batch, BatchFile, Job, StoredDocument
from contests.site.erasure.erasing import erase, plan_erasure
from contests.site.erasure.finding import Person
from contests.tasks.housekeeping import drop_passing_files
from tests.contest_fixtures import at, published, three_logs
from tests.portal.desk.test_intake import zipped


def send_zip(desk):
    archive = zipped({log.name: log.data for log in three_logs(desk.contest)} | {"no\x01te.txt": b"Hel\0lo"})
    page = desk.post("desk_upload", logs=[SimpleUploadedFile("logs.zip", archive)])
    return page, Batch.objects.get().pk


def test_a_zip_is_read_by_a_job_that_reports_its_progress(chief, run_jobs, monkeypatch):
    page, number = send_zip(chief)
    assert "The logs are being read" in page and not chief.contest.entries.exists()
    assert chief.get("desk_batch_progress", number).json() == {"ended": False, "percent": 0}
    monkeypatch.setattr("contests.intake.loading.report_progress", (reported := []).append)
    run_jobs()
    assert reported == [25, 50, 75, 100]
    assert chief.get("desk_batch_progress", number).json() == {"ended": True, "percent": 100}
    page = chief.read("desk_batch", number)
    assert "Logs taken: 3" in page and "Not taken: 1" in page and "Файл" not in page
    assert chief.url("desk_batch", number) in chief.get("desk_upload").text
    assert not BatchFile.objects.exists()
    with at(timezone.now() + timedelta(days=8)):
        drop_passing_files.function()
    assert not Batch.objects.exists() and chief.contest.entries.count() == 3


def test_a_batch_that_breaks_off_keeps_its_files_and_goes_on(chief, run_jobs, monkeypatch):
    _, number = send_zip(chief)
    examine = batches.examine_log

    def examine_one(contest, delivery):
        if contest.entries.exists():
            raise MemoryError
        return examine(contest, delivery)

    with monkeypatch.context() as patch:
        patch.setattr(batches, "examine_log", examine_one)
        patch.setattr(batches, "STATIONS_IN_A_TRANSACTION", 1)
        Job.objects.update(attempts=2)
        run_jobs(allow_failures=True)
    assert "Loading broke off" in chief.read("desk_batch", number)
    chief.post("desk_batch", number)
    run_jobs()
    assert "Logs taken: 2 R4CAA R4CBB Already there: 1 R3AAA" in chief.read("desk_batch", number)


@pytest.fixture
def large(desk, monkeypatch):
    """A published contest that counts as large, whose papers cost nothing to draw."""
    monkeypatch.setattr(private_papers, "MOST_ENTRIES_AT_ONCE", 2)
    monkeypatch.setattr(bundles, "MOST_CONTACTS_AT_ONCE", 2)
    monkeypatch.setattr("contests.documents.pdf.Press.lay_out", lambda _, html: html)
    monkeypatch.setattr("contests.documents.pdf.Press.write", lambda _, pages, *__: "".join(pages).encode())
    published(desk.contest)
    return desk


@pytest.mark.parametrize("end", ["time", "erasure"])
def test_the_protocol_with_birth_dates_is_made_by_a_job_and_kept_for_minutes(large, run_jobs, end):
    url = large.url("desk_full_protocol")
    waits = [large.client.get(url) for _ in range(2)]
    assert [wait.status_code for wait in waits] == [202, 202] and "<progress" in waits[0].text
    assert Job.objects.filter(task="documents.private_paper").count() == 1
    run_jobs()
    assert "05.03.1980" in large.client.get(url).text
    assert "1980" not in large.client.get(f"/contests/{large.contest.slug}/protocol.pdf").text
    if end == "time":
        with at(timezone.now() + timedelta(minutes=11)):
            assert large.client.get(url).status_code == 202
            drop_passing_files.function()
    else:
        erase(plan_erasure(Person.known_by(["R4CAA"])))
    assert not [row for row in StoredDocument.objects.all() if b"05.03.1980" in bytes(row.content)]


def test_a_large_bundle_is_packed_by_a_job_after_publishing_and_again_if_it_is_gone(large, client, run_jobs):
    url = f"/contests/{large.contest.slug}/bundle.zip"
    run_jobs()
    first = client.get(url).content
    assert len([name for name in zipfile.ZipFile(io.BytesIO(first)).namelist() if name.startswith("logs/")]) == 3
    StoredDocument.objects.all().delete()
    wait = client.get(url)
    assert (wait.status_code, wait["Retry-After"]) == (202, "5") and "<progress" in wait.text
    run_jobs()
    assert client.get(url).content == first


def test_a_paper_that_failed_is_not_ordered_again_at_every_reload(large):
    url, jobs = large.url("desk_full_protocol"), Job.objects.filter(task="documents.private_paper")
    large.client.get(url)
    jobs.update(state=Job.State.FAILED, finished_at=timezone.now())
    answer = large.client.get(url)
    assert answer.status_code == 503 and "could not be made" in answer.text and jobs.count() == 1
    with at(timezone.now() + timedelta(minutes=11)):
        assert large.client.get(url).status_code == 202
