"""A contest in which every text that a person types is hostile."""

import csv
from collections import defaultdict
from datetime import date, timedelta
from email.message import EmailMessage
from io import StringIO

import tomlkit
from django.apps import apps
from django.contrib.auth.models import User
from django.db import models
from django.utils import timezone

from contests.documents.diplomas.design import Design, Signer, change_design
from contests.intake.consent.recording import Agreement, give_consent
from contests.intake.loading import Terms, start_loading
from contests.intake.mailbox.handling import handle_new_letters
from contests.models import CountryFile, DataOperator, Mailbox, MailOutage, PanelReport, Series, Submission
from contests.results.history.importing import import_results
from contests.results.history.series import start_series
from contests.review.decisions import make_decision
from contests.review.protests import answer_protest, file_protest
from contests.setup.applications import record_applications
from contests.setup.founding import change_rules
from contests.setup.panel import invite_member
from judging.decisions import Credit, Declaration, Penalise, SetStatus
from judging.history.tables.reading import Row
from judging.log import LogFile
from judging.sport.countries import Countries
from tests.contest_fixtures import ermak, load, make_contest, make_judge, send, three_logs
from tests.portal.entrant.visitor import CONTACTS, Visitor, saratov_log, zipped

# Every other text column is taken for a person's, so a new one is tried without anyone's remembering to.
WRITTEN_BY_THE_PORTAL = {
    *("Allowance", "Job", "OutgoingAttachment", "OutgoingMail", "Report", "StoredDocument"),
    *("Application.call", "AuditRecord.action", "Entry.call", "Entry.language", "Entry.token", "Letter.fingerprint"),
    *("Mailbox.fault", "Mailbox.sealed_password", "PanelMember.invitation", "RankNorm.table", "RulesVersion.text"),
    *("Submission.checksum", "Submission.claimed_group", "Submission.group", "Submission.region", "SubmittedFile.band"),
    *("Batch.language", "ClubLog.token", "CountryFile", "MailOutage.cause", "ReviewMark.key"),
    *("Consent.person", "Consent.recorded_by"),  # copies of an operator's and a judge's name, which are hostile
    *("Protest.call", "WorkedCalls.calls"),  # checked calls
    *("Edition", "Participant", "Placing", "Series"),  # drawn from a publication, or see `give_history`
}


def spoil_every_column(text):
    """Past the forms, as the worst that any of them might let through."""
    for model in apps.get_app_config("contests").get_models():
        for field in model._meta.fields:
            place = f"{model.__name__}.{field.name}"
            free = type(field) in (models.CharField, models.TextField) and not field.choices
            if free and not {model.__name__, place} & WRITTEN_BY_THE_PORTAL:
                hostile = text(place, field.max_length)
                model._base_manager.exclude(**{f"{field.name}__startswith": "=Q"}).update(**{field.name: hostile})


def set_up(text):
    contest = make_contest(slug="hostile")
    chief = make_judge(contest, "chief")
    User.objects.update(first_name=text("judge's own name"), email="chief@example.org")
    chief.refresh_from_db()
    change_rules(contest, _rules(contest, text), chief, text("reason for new rules"))
    invite_member(contest.panel.create(name="Second", role="secretary"), chief)
    change_design(contest, Design(signers=(Signer("Post", "Name"),)), chief)
    record_applications(contest, ["R4CAA"], timezone.now().date(), "refused", chief, "Reason")
    contest.rank_norms.create(rank="3", worst_place=3)
    # With a port of its own and no administrator's leave, it is never connected to.
    Mailbox.objects.create(contest=contest, address="logs@example.org", since=timezone.now(), port=1, fault="login")
    DataOperator.objects.create(email="operator@example.org")
    PanelReport.objects.create(contest=contest)
    country = text("country's name", line_break=" ")
    CountryFile.keep(Countries(f"UA,{country},54,EU,16,29,53.65,-41.37,-4.0,R U =VER29991231;".encode()))
    spoil_every_column(text)
    return contest, chief


def _rules(contest, text):
    def titles(place):
        return {"ru": text.one_line(place), "en": text.one_line(place)}

    rules = tomlkit.parse(contest.rules_version.text).unwrap()
    code = text.one_line("discipline's code", 20)
    rules["contest"] = {
        "title": titles("contest's title"),
        "basis": titles("rules' basis"),
        "organisers": [titles("organiser")],
        "venue": titles("venue"),
        "disciplines": [{"code": code, "title": titles("discipline")}],
    }
    rules["regions"] = [{"code": "SA", "title": titles("region's title")}]
    rules["teams"] = {"by": "club"}
    rules["facts"] = [{"name": "opening", "title": titles("fact's title"), "of": "call", "part": [1, 2]}]
    rules["bonuses"] = [{"count": "opening", "points": 1}, {"count": "band", "points": 1, "title": titles("bonus")}]
    rules["overlays"] = [
        {"name": "WORLD", "title": titles("overlay"), "split": ["country"]},
        {"name": "CLUBS", "title": titles("overlay of teams"), "teams": {"by": "club"}},
    ]
    rules["logs"] |= {"formats": ["ermak", "edi", "adif"], "file_name": {"extensions": ["LOG"], "required": False}}
    rules["exchange"]["fields"][1]["title"] = titles("exchange field's title")
    rules["multipliers"][0]["title"] = titles("multiplier's title")
    rules["awards"] |= {"certificates": True, "diploma_title": titles("diploma's title")}
    rules["awards"]["given"].append({"places": [1], "prizes": ["diploma"], "teams": True})
    rules["awards"]["given"].append({"places": [1], "prizes": ["diploma"], "overlays": ["WORLD"]})
    for group in rules["groups"]:
        group |= {"title": titles("group's title"), "discipline": code}
    for value in rules.values():
        for table in value if isinstance(value, list) else [value]:
            if isinstance(table, dict) and "clause" in table:
                table["clause"] = text.one_line("clause", 40)
    return f"# {text.one_line('comment in the rules')}\n{tomlkit.dumps(rules)}"


def spoilt(log, text):
    """Its header, its people, its name, a contact that it miscopied and one that nobody can read."""
    says = text.one_line
    tags = ("CONTEST", "CLUB", "ADDRESS", "SOAPBOX", "CLAIMED-SCORE", "LOCATION", "CATEGORY-OVERLAY")
    header = "".join(f"{tag}: {says(f'{tag} in a log')}\n" for tag in tags)
    person = ", ".join([says("OPERATORS in a log")] * 3)
    content = log.data.decode().replace("Примеров, Пётр, Ильич", person).replace("ADDRESS:", f"{header}ADDRESS:")
    content = content.replace("599 015", f"599 {says('received exchange', 18)}")
    content = content.replace("END-OF-LOG", f"QSO: {says('unreadable contact')}\nEND-OF-LOG")
    return LogFile(text("SubmittedFile.name"), content.encode())


def other_formats(contest, text):
    says, day = text.one_line, contest.rules.period.start
    edi = ["[REG1TEST;1]", "PCall=R4CEE", "PBand=3,5 MHz"]
    edi += [f"{key}={says('EDI header')}" for key in ("TName", "PSect", "PClub", "RName", "PAdr1", "PWWLo")]
    edi += ["[QSORecords;1]", f"{day:%y%m%d};1720;R4CAA;2;599;001;599;{says('EDI contact')};;;;;;;"]
    fields = {"STATION_CALLSIGN": "R4CFF", "CALL": "R4CAA", "QSO_DATE": f"{day:%Y%m%d}", "TIME_ON": "1721"}
    fields |= {"FREQ": "3.52", "MODE": "CW", "SRX_STRING": says("ADIF contact"), "COMMENT": says("ADIF contact")}
    adif = "".join(f"<{name}:{len(value)}>{value} " for name, value in fields.items())
    return [LogFile("R4CEE.edi", "\n".join(edi).encode()), LogFile("R4CFF.adi", f"<EOH>\n{adif}<EOR>".encode())]


def receive_logs(contest, chief, text):
    """Gives the address of the coach's page."""
    first, second, third = (spoilt(log, text) for log in three_logs(contest))
    _post(contest, text, first)
    _post(contest, text, LogFile(text("attachment's name"), text("attachment's content").encode()))
    send(contest, second, declaration=Declaration(club=text("Submission.club")), address=text("Submission.address"))
    send(contest, LogFile(second.name, second.data.replace(b"1701", b"1702")), email="rival@example.org")
    stray = ermak(contest, "R4CDD", "3520 CW 1730 599 001 SA03 R4CAA 599 007 SA01")
    load(contest, [third, stray, *other_formats(contest, text)])
    club = _hand_in_as_coach(contest, text)
    start_loading(contest, [LogFile(text("BatchFile.name"), b"73"), third], chief, Terms())
    person = {part: text(f"operator's {part}", 60) for part in ("surname", "name", "patronymic", "licence")}
    person |= {"birth_date": "1980-03-05", "birth_year": 1980, "sport_rank": "kms"}
    Submission.objects.update(operators_data=[person, {**person, "coach": True}])
    for entry in contest.entries.all():
        give_consent(entry, [entry.current.operators[0].full_name], Agreement(publication=True), chief)
    spoil_every_column(text)
    return club


def _hand_in_as_coach(contest, text):
    """Two stations' logs, one of them mended on the page."""
    coach, says = Visitor(contest), text.one_line
    logs = [saratov_log(contest, call, CONTACTS, f"CLUB: {says('CLUB in a log')}") for call in ("R4CGG", "R4CHH")]
    page = coach.choose(zipped([LogFile(text("OriginalFile.name", 24), logs[0].data), logs[1]]))
    page = coach.press(page, "text", "s0-")
    mended = page.fields["s0-text-0"].replace("END-OF-LOG", f"QSO: {says('mended line')}\nEND-OF-LOG")
    return coach.confirm(coach.press(page, "save", "s0-", **{"s0-text-0": mended}), email="coach@example.org").path


def leave_work_waiting(contest, chief, text):
    """A ZIP that no worker has taken yet, and letters that the mail server refused or put off."""
    start_loading(contest, [zipped([LogFile(text("name in a ZIP", 24), b"73")])], chief, Terms())
    now, letters = timezone.now(), contest.outgoing_mail
    refused = {name: text(f"OutgoingMail.{name}") for name in ("recipient", "subject", "refusal")}
    letters.create(body="73", finished_at=now, **refused)
    letters.create(recipient="r4caa@example.org", body="73", not_before=now + timedelta(days=365))
    MailOutage.objects.create(next_try=now, cause="unclear", reply=text("MailOutage.reply"))


def _post(contest, text, file):
    letter = EmailMessage()
    letter["From"] = "r4caa@example.org"
    # An encoded word is how a line break gets into a header that arrives by mail.
    letter["Subject"] = "=?utf-8?q?" + "".join(f"={byte:02X}" for byte in text("Letter.subject").encode()) + "?="
    letter.set_content(text("letter's text"))
    letter.add_attachment(file.data, "text", "html", filename=file.name.replace("\r\n", " "))
    contest.letters.create(fingerprint=contest.letters.count(), received_at=timezone.now(), raw=letter.as_bytes())
    handle_new_letters(contest)


def protest(contest, text):
    entry = contest.entries.get(call="R4CBB")
    return file_protest(entry, text("Protest.text"), contest.publication.run.ubn("R4CBB").contact_keys()[4:])


def decide(contest, chief, text, filed):
    change_rules(contest, f"{contest.rules_version.text}\n# 73\n", chief, text("RulesChange.reason"))
    reason = text("Decision.reason")
    credit = Credit(call="R4CBB", reason=reason, contact=contest.publication.run.ubn("R4CBB").contact_keys()[0])
    answer_protest(filed, chief, True, text("Protest.summary"), text("Protest.answer"), [credit])
    make_decision(contest, Penalise(call="R4CAA", reason=reason, points=1), chief)
    make_decision(contest, SetStatus(call="R4CDD", reason=reason, status="removed"), chief)
    for call in ("R4CAA", "R4CBB", "R3AAA"):
        make_decision(contest, SetStatus(call=call, reason=reason, status="ranked"), chief)
    spoil_every_column(text)


def uploads(contest, text):
    """By route: a table of results where one is asked for, and a log everywhere else."""
    log, table = spoilt(three_logs(contest)[0], text).data, StringIO()
    row = [1, "R4CAA", text("group in an uploaded table"), 10]
    csv.writer(table, delimiter=";").writerows([["Место", "Позывной", "Группа", "Очки"], row])
    return defaultdict(lambda: log, {"admin:desk_import": table.getvalue().encode()})


def give_history(contest, chief, text):
    """A series with seasons of a month, and an imported edition."""
    start_series(contest, "year", chief)
    titles = {name: text(f"Series.{name}") for name in ("title_ru", "title_en")}
    Series.objects.update(reckoning="sum", season_months=1, **titles)
    group, region, club = (text(f"imported {column}") for column in ("group", "region", "club"))
    row = Row(date(2019, 5, 18), "R4CAA", group, "ranked", 1, 10, 2, 1, region, club)
    import_results(contest, [row], text("Edition.source"), chief)
