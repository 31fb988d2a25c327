"""Loading logs, ZIP limits, versions, late logs, applications and private links."""

import io
import zipfile
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone, translation

from contests.errors import NotAllowed
from contests.intake.archives import unzipped
from contests.jobs import run_due_jobs
from contests.models import SubmittedFile
from judging.log import LogFile
from judging.reading import MAX_BYTES
from tests.contest_fixtures import judged, load, make_contest, make_judge, published, three_logs
from tests.portal.desk.conftest import Desk, scores


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()


def upload(desk, files, **fields):
    page = desk.post("desk_upload", logs=[SimpleUploadedFile(name, data) for name, data in files.items()], **fields)
    if "The logs are being read" not in page:
        return page
    run_due_jobs()
    return desk.read("desk_batch", desk.contest.batches.latest("pk").pk)


def with_password(data):
    at = data.index(b"PK\x01\x02") + 8
    return data[:at] + b"\x01" + data[at + 1 :]


def test_files_and_zips_load_together_and_each_refusal_is_named(chief):
    first, second, third = three_logs(chief.contest)
    archive = zipped({f"a/{first.name}": first.data, "../notes.txt": b"Hello", "__MACOSX/._x": b"x", "empty/": b""})
    page = upload(chief, {"logs.ZIP": archive, "torn.zip": archive[:60], second.name: second.data})
    assert "Logs taken: 2 R4CAA R4CBB" in page and "Not taken: 2" in page
    assert "notes.txt" in page and "torn.zip is damaged" in page
    assert "Logs taken: 1 R3AAA Already there: 1 R4CAA" in upload(chief, {first.name: first.data, "x.log": third.data})


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({f"{n}.log": b"" for n in range(4)}), "too big"),
        (zipped({f"{n}/": b"" for n in range(13)}), "too big"),
        (zipped({"a.log": bytes(2**20), "b.log": b"x"}), "too big"),
        (zipped({"a.log": b"x"}, zipfile.ZIP_BZIP2), "unusual way"),
        (with_password(zipped({"a.log": b"x"})), "password"),
        (zipped({"a.log": b"one"}, zipfile.ZIP_STORED).replace(b"one", b"two"), "damaged"),
        (zipped({}), "no files"),
    ],
    ids=["files", "folders", "bytes", "method", "password", "checksum", "empty"],
)
def test_a_zip_past_a_limit_is_refused(data, cause):
    with translation.override("en"), pytest.raises(NotAllowed, match=cause):
        list(unzipped(LogFile("logs.zip", data), most_files=3, most_bytes=2**20))


def test_a_member_is_cut_at_the_readers_limit_and_a_windows_name_is_read():
    data = zipped({"xxxxx.log": bytes(2 * MAX_BYTES)}).replace(b"xxxxx", "отчёт".encode("cp866"))
    [file] = unzipped(LogFile("logs.zip", data))
    assert (file.name, len(file.data)) == ("отчёт.log", MAX_BYTES + 1)


def test_a_judge_compares_two_versions_and_chooses(desk):
    mended = three_logs(desk.contest)[1].data.replace(b"599 015", b"599 005").replace(b"QSO: ", b"QSO:   ")
    assert "for you to choose: 1 R4CBB" in upload(desk, {"R4CBB.LOG": mended})
    assert "Competing versions of logs1" in desk.read("desk")
    assert "R4CAA" not in desk.read("desk_logs", only="held")
    difference = desk.get("desk_version", "R4CBB", 2).context["difference"]
    assert [(row.kind, row.text[-8:]) for row in difference.rows if row.kind in ("removed", "added")] == [
        ("removed", "015 SA01"),
        ("added", "005 SA01"),
    ]
    assert scores(desk.contest)["R4CBB"] == 30
    desk.post("desk_version", "R4CBB", 2, step="choose", reason="Sent in time by post")
    assert "New or changed logs: R4CBB." in desk.read("desk")
    assert scores(desk.contest) == {"R4CAA": 36, "R4CBB": 36, "R3AAA": 48}
    changes = desk.read("desk_run_entry", 2, "R4CBB")
    assert "005 SA01 not in the run → Credited (1)" in changes and "015 SA01 Miscopied exchange (0) → not in" in changes


@pytest.fixture
def late(db):
    """A desk at which R3AAA's log came a day after the deadline."""
    contest = make_contest(days_ago=20)
    desk, logs = Desk(contest, make_judge(contest)), three_logs(contest)
    load(contest, logs[:2])
    moment = contest.rules.logs_due + timedelta(days=1)
    assert "for checking: 1 R3AAA" in upload(desk, {"R3AAA.LOG": logs[2].data}, received_at=f"{moment:%FT%R}")
    return desk


def status_of(contest, call):
    return judged(contest).ubn(call).standing.status


def test_a_late_log_is_ranked_once_admitted(late):
    assert status_of(late.contest, "R3AAA") == "check"
    late.post("desk_version", "R3AAA", 1, step="admit", reason="The post was slow")
    assert status_of(late.contest, "R3AAA") == "ranked"
    assert "although it was late. Reason: The post was slow" in late.read("desk_trail", call="r3aaa")


def test_an_ordinary_judge_has_no_way_to_admit_a_late_log_after_publication(late):
    published(late.contest)
    refusal, late = "only by the chief judge", Desk(late.contest, make_judge(late.contest, username="ordinary"))
    assert refusal in late.post("desk_version", "R3AAA", 1, step="admit", reason="Please")
    assert refusal in late.post("desk_decide", "set_status", call="R3AAA", status="ranked", reason="Please")
    upload(late, {"R3ABB.LOG": three_logs(late.contest)[2].data.replace(b"R3AAA", b"R3ABB")})
    assert status_of(late.contest, "R3ABB") == "check"
    assert status_of(late.contest, "R3AAA") == "check"


def test_a_time_of_receipt_cannot_lie_ahead(chief):
    tomorrow = timezone.now() + timedelta(days=1)
    assert "has not come yet" in upload(
        chief, {"a.log": three_logs(chief.contest)[0].data}, received_at=f"{tomorrow:%FT%R}"
    )
    assert not chief.contest.entries.exists()


def test_an_original_downloads_as_it_came_and_as_an_attachment(desk):
    file = SubmittedFile.objects.earliest("pk")
    SubmittedFile.objects.filter(pk=file.pk).update(name='../<b>".html')
    response = desk.get("desk_file", file.pk)
    assert response.content == three_logs(desk.contest)[0].data
    assert response["Content-Disposition"] == 'attachment; filename="<b>\\".html"'
    assert response["Content-Type"] == "application/octet-stream"


def test_a_private_link_is_mailed_again_or_replaced(desk, client, run_jobs, mailoutbox, settings):
    entry = desk.contest.entries.get(call="R4CAA")
    old = f"/my/{entry.token}/"
    assert old not in desk.get("desk_entry", "R4CAA").text
    desk.post("desk_send_link", "R4CAA")
    desk.fill("desk_link", "R4CAA", email="right@example.org", reason="Mistyped")
    run_jobs()
    entry.refresh_from_db()
    assert [(mail.to, old in mail.body) for mail in mailoutbox] == [
        (["r4caa@example.org"], True),
        (["right@example.org"], False),
    ]
    assert entry.token in mailoutbox[1].body and client.get(old).status_code == 404

    settings.EMAIL_HOST = ""
    assert entry.token in desk.get("desk_entry", "R4CAA").text
    assert "cannot be mailed: " in desk.post("desk_send_link", "R4CAA")
