"""Fills a site. It is run by the code of release 0.1, whose module names it uses: `fill_0_1.py settled|waiting`.

Prints the addresses that no page links to.
"""

# ruff: noqa: E402, I001
import json
import os
import sys
from datetime import timedelta

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
django.setup()

from django.core.management import call_command
from django.utils import timezone

from contests.decisions import make_decision, revoke_decision
from contests.documents.awards import sheets_in
from contests.documents.sheets import sheet_for
from contests.jobs import run_due_jobs
from contests.mail.letters import send_link
from contests.models import Contest, Entry, PanelMember, Publication
from contests.panel import invite_member
from contests.protests import answer_protest, file_protest
from contests.publishing import publish
from contests.runs import start_run
from judging.decisions import Credit, Penalise
from judging.simulation import simulate
from tests.contest_fixtures import at, judged, load, make_contest, make_judge, published, send, three_logs

Kind = Publication.Kind


def settled():
    call_command("migrate", verbosity=0)
    final = make_contest(slug="final", days_ago=40)
    chief = make_judge(final, "chief", "chief")
    chief.set_password("made-up-password")
    chief.is_superuser = True
    chief.save()
    load(final, three_logs(final))
    run = judged(final)
    with at(timezone.now() - timedelta(days=20)):
        contact = publish(run, Kind.PRELIMINARY, chief).run.ubn("R4CBB").contact_keys()[4]
        protest = file_protest(final.entries.get(call="R4CBB"), "Есть запись", [contact])
        credit = Credit(call="R4CBB", reason="Запись подтверждает связь", contact=contact, both=True)
        answer_protest(protest, chief, True, "Одна связь", "Запись подтверждает связь", [credit])
        revoke_decision(make_decision(final, Penalise(call="R3AAA", reason="Мощность", points=5), chief), chief, "Нет")
    publish(judged(final), Kind.FINAL, chief)

    vhf = make_contest("samara-vhf-2026", "protested")
    load(vhf, simulate(vhf.rules, seed=1, logs=5, lines=40).files)
    published(vhf)
    file_protest(vhf.entries.earliest("call"), "Прошу проверить")

    receiving = make_contest(slug="open")
    for log in three_logs(receiving):
        send(receiving, log)
    invite_member(seat := PanelMember.objects.create(contest=receiving, name="Судейкина", role="chief"), chief)
    run_due_jobs()
    publications = Publication.objects.all()
    codes = [sheet_for(publication, award).url for publication in publications for award in sheets_in(publication)]
    links = [f"/my/{entry.token}/" for entry in Entry.objects.all()]
    return {"codes": codes, "links": links, "invitation": f"/invite/{seat.invitation}/"}


def waiting():
    """Leaves a run, a publication's letters and diplomas, and one letter, all to be done."""
    fresh = make_contest(slug="fresh", days_ago=40)
    load(fresh, three_logs(fresh))
    published(fresh, final=True)
    receiving = Contest.objects.get(slug="open")
    send_link(entry := receiving.entries.get(call="R4CAA"))
    return {"run": start_run(receiving, None).pk, "link": f"/my/{entry.token}/"}


print(json.dumps({"settled": settled, "waiting": waiting}[sys.argv[1]]()))
