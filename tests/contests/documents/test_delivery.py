"""Workers render the documents after a publication, and mail each entrant theirs once."""

import pytest

from contests.documents import delivery
from contests.jobs import enqueue
from contests.models import Job, OutgoingMail, StoredDocument
from judging.decisions import Penalise
from tests.contest_fixtures import make_judge, published
from tests.contests.documents.support import address, corrected, pages_of, saratov, simulated
from tests.services import wait_until


def diplomas_in(outbox):
    return [mail for mail in outbox if any(name.endswith(".pdf") for name, *_ in mail.attachments)]


def test_each_gets_theirs_once_and_again_only_if_it_changes(run_jobs, mailoutbox, monkeypatch):
    monkeypatch.setattr(delivery, "STATIONS_IN_A_JOB", 2)
    contest = saratov()
    contest.entries.filter(call="R3AAA").update(language="en")
    publication = published(contest, final=True)
    run_jobs()
    assert Job.objects.filter(task="documents.deliver").count() == 2
    enqueue("documents.prepare", publication_id=publication.pk)
    run_jobs()
    letters = {mail.to[0]: mail for mail in diplomas_in(mailoutbox)}
    assert len(diplomas_in(mailoutbox)) == len(letters) == 3
    russian, english = letters["r4caa@example.org"], letters["r3aaa@example.org"]
    [(name, content, media_type)] = russian.attachments
    assert (name, media_type) == ("saratov-2026-R4CAA-diploma.pdf", "application/pdf")
    assert "R4CAA за I место" in pages_of(content)[0]
    assert "- Грамота за I место в группе SA-MIX" in russian.body and "/diplomas/R4CAA.pdf" in russian.body
    assert "for place I in group WW-MIX" in pages_of(english.attachments[0][1])[0]

    mailoutbox.clear()
    corrected(contest, Penalise(call="R4CBB", points=5, reason="Нарушение"))
    run_jobs()
    [letter] = diplomas_in(mailoutbox)
    assert letter.to == ["r4cbb@example.org"] and "за II место" in letter.body and "заменяют" in letter.body


def test_preliminary_results_make_a_protocol_and_no_diploma(run_jobs, mailoutbox):
    published(saratov())
    run_jobs()
    [stored] = StoredDocument.objects.all()
    assert "ПРЕДВАРИТЕЛЬНЫЙ ПРОТОКОЛ" in pages_of(bytes(stored.content))[0]
    assert diplomas_in(mailoutbox) == []


def test_a_winner_gets_diploma_and_certificate_in_one_letter(run_jobs, mailoutbox):
    contest = simulated("samara-vhf-2026", 4)
    winner = published(contest, final=True).run.standings.entries[0].call
    contest.entries.update(email="")
    contest.entries.filter(call=winner).update(email="winner@example.org")
    run_jobs()
    [letter] = diplomas_in(mailoutbox)
    diploma, certificate = (pages_of(content)[0] for _, content, _ in letter.attachments)
    assert "I степени" in diploma and "СЕРТИФИКАТ" in certificate and "Учебный пример" in letter.body


def test_results_corrected_before_the_worker_came_are_not_mailed(run_jobs, mailoutbox):
    contest = saratov()
    first = published(contest, final=True)
    Job.objects.filter(state=Job.State.QUEUED).delete()
    corrected(contest, Penalise(call="R4CBB", points=5, reason="Нарушение"))
    Job.objects.filter(state=Job.State.QUEUED).delete()
    enqueue("documents.prepare", publication_id=first.pk)
    run_jobs()
    assert Job.objects.filter(task="documents.deliver", state=Job.State.DONE).exists()
    assert diplomas_in(mailoutbox) == []


def test_the_chief_judge_mails_them_once_mail_is_set_up(client, run_jobs, mailoutbox, settings):
    host, settings.EMAIL_HOST = settings.EMAIL_HOST, ""
    contest = saratov()
    published(contest, final=True)
    client.force_login(make_judge(contest, "chief"))
    assert "создаются и рассылаются" in client.get(address("admin:desk_documents", contest)).text
    run_jobs()
    assert "не отправляет почту" in client.get(address("admin:desk_documents", contest)).text
    settings.EMAIL_HOST = host
    client.post(address("admin:desk_mail_diplomas", contest))
    run_jobs()
    assert len(diplomas_in(mailoutbox)) == 3


@pytest.fixture
def final(transactional_db):
    return published(saratov(), final=True)


def test_a_real_worker_renders_and_sends_them(final, worker):
    sent = OutgoingMail.objects.filter(subject__startswith="Грамота", refusal="").exclude(finished_at=None)
    wait_until(lambda: sent.count() == 3)
    texts = [pages_of(bytes(row.content))[0] for row in final.documents.filter(key__startswith="diploma/")]
    assert len(texts) == 3 and all("за I место" in text for text in texts)
