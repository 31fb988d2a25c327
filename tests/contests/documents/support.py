"""Contests whose order is known in advance, and reading PDFs back."""

from io import BytesIO

from django.urls import reverse
from PIL import Image
from pypdf import PdfReader

from contests.models import Publication
from contests.results.publishing import publish
from contests.review.decisions import make_decision
from judging.decisions import SetStatus
from judging.log import LogFile
from judging.simulation import simulate
from tests.contest_fixtures import ermak, judged, load, make_contest, three_logs

CREW = [
    "Константинопольская-Преображенская Александра Вячеславовна",
    "Щедрин-Салтыков Максимилиан Константинович",
    "Абдурахмангаджиев Шамсутдин Магомедрасулович",
]


def with_panel(contest):
    contest.panel.create(name="Судейкин Пётр Андреевич", role="chief", category="ССВК")
    contest.panel.create(name="Протоколова Мария Ивановна", role="secretary", category="СС1К")
    return contest


def saratov():
    """R4CAA and R4CBB share first place in SA-MIX; R3AAA wins WW-MIX."""
    contest = with_panel(make_contest())
    load(contest, three_logs(contest))
    return contest


def crew_contest(names=CREW):
    """Saratov, where R4CAA/P has these operators and a coach, and wins SA-MULTI-OP."""
    contest = with_panel(make_contest())
    people = [
        f"OPERATORS: {', '.join(name.split())}, 0{n}.02.2009, 2, R4CX{'ABC'[n - 1]}, 3"
        for n, name in enumerate(names, 1)
    ]
    people.append("OPERATORS: Наставников, Илья, Петрович, 09.09.1959, МС, R4CXT, 1, тренер")
    lines = (
        ermak(contest, "R4CAA/P", "3520 CW 1701 599 001 SA01 R3AAA 599 001", "CATEGORY-OPERATOR: MULTI-OP")
        .data.decode()
        .splitlines()
    )
    text = "\n".join("\n".join(people) if line.startswith("OPERATORS") else line for line in lines)
    load(
        contest,
        [LogFile("R4CAA_P.LOG", text.encode()), ermak(contest, "R3AAA", "3520 CW 1701 599 001 R4CAA/P 599 001 SA01")],
    )
    return contest


def simulated(preset, logs):
    contest = with_panel(make_contest(preset))
    contest.simulated = True
    contest.save()
    load(contest, simulate(contest.rules, seed=1, logs=logs, lines=logs * 8).files)
    return contest


def corrected(contest, decision):
    make_decision(contest, decision, None)
    return publish(judged(contest), Publication.Kind.FINAL, None, "Исправлена ошибка судейства")


def removal(call):
    return SetStatus(call=call, status="removed", reason="Превышение мощности")


def address(name, contest, *args):
    return reverse(name, args=[contest.slug, *args])


def pages_of(content):
    """The text of each page, with every run of spaces and line breaks as one space."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(content)).pages]


def pages_at(client, url, **options):
    response = client.get(url, **options)
    assert (response.status_code, response["Content-Type"]) == (200, "application/pdf")
    return pages_of(response.content)


def picture(size=(60, 60), kind="PNG", colour="navy", **options):
    file = BytesIO()
    Image.new("RGB", size, colour).save(file, kind, **options)
    return file.getvalue()
