"""Diplomas and certificates: what they say, that it fits, and the page behind the QR code."""

import subprocess
from io import BytesIO

import pytest
import segno
from PIL import Image
from pypdf import PdfReader

from contests.documents.awards import sheets_in
from contests.documents.diplomas import printing as diplomas
from contests.documents.diplomas.artwork import NAVY, WHITE
from contests.documents.diplomas.design import Design, change_design
from contests.documents.pdf import Press
from contests.models import StoredDocument
from judging.decisions import Penalise
from judging.sport.spelling import file_stem
from portal.desk.results import documents
from tests.contest_fixtures import make_judge, published
from tests.contests.documents.support import (
    CREW,
    address,
    corrected,
    crew_contest,
    pages_at,
    picture,
    removal,
    saratov,
    simulated,
)
from tests.services import require_program

pytestmark = pytest.mark.django_db


def test_a_diploma_is_there_at_once_and_is_rendered_once(client):
    contest = saratov()
    published(contest, final=True)
    [page] = pages_at(client, "/contests/saratov-2026/diplomas/r4caa.pdf")
    for expected in (
        "ГРАМОТА",
        "награждается Примеров Пётр Ильич R4CAA",
        "за I место в группе SA-MIX",
        "«Волжские Дали»",
        "Результат: 30",
        "П. А. Судейкин Главный судья",
    ):
        assert expected in page
    assert "степени" not in page and "Учебный пример" not in page and "1980" not in page
    assert StoredDocument.objects.update(content=b"as stored") == 1
    assert client.get(address("diploma", contest, "R4CAA")).content == b"as stored"


def test_a_station_without_a_diploma_is_told_why(client):
    contest = saratov()
    url = address("diploma", contest, "R4CAA")
    assert "Дипломов пока нет" in client.get(url).text
    published(contest, final=True)
    for query, expected in (("?publication=1", "Дипломов пока нет"), ("?kind=team", "Такого диплома нет")):
        response = client.get(url + query)
        assert response.status_code == 404 and expected in response.text


def test_samara_gives_degrees_and_certificates(client):
    contest = simulated("samara-vhf-2026", 12)
    table = published(contest, final=True).run.standings.ranked_in("SOSB")
    second, last = (address("diploma", contest, file_stem(entry.call)) for entry in (table[1], table[-1]))
    [diploma] = pages_at(client, second)
    assert "ДИПЛОМ" in diploma and "II степени" in diploma and "за II место в группе SOSB" in diploma
    for [page] in (pages_at(client, second + "?kind=certificate"), pages_at(client, last)):
        assert "СЕРТИФИКАТ" in page and "за участие" in page and "Учебный пример" in page


def test_a_team_diploma_names_every_member(client):
    contest = simulated("ua1dz-2026", 20)
    team = published(contest, final=True).run.standings.teams[0]
    [page] = pages_at(client, address("diploma", contest, file_stem(team.members[-1])) + "?kind=team")
    assert "награждается команда" in page and "за I место в командном зачёте" in page
    assert all(call in page for call in team.members)


@pytest.mark.parametrize("names", [CREW, [f"{'Ш' * 38} {'Щ' * 38} {'Ж' * 38}"] * 3])
def test_three_long_names_fit_above_the_medal(client, names):
    contest = crew_contest(names)
    published(contest, final=True)
    page, *own = PdfReader(BytesIO(client.get(address("diploma", contest, "R4CAA_P")).content)).pages
    assert len(own) == len(names)
    places = {}

    def note(text, page_matrix, text_matrix, *_):
        places[text.strip()] = 297 - (text_matrix[5] * page_matrix[3] + page_matrix[5]) * 25.4 / 72

    text = "".join(page.extract_text(visitor_text=note).split())
    assert all(name.replace(" ", "") in text for name in names)
    assert "награждаются" in text and "Тренер:Наставников" in text
    assert 26 < places["Министерство спорта Саратовской области"] < places["Результат: 1"] < 197


def test_the_qr_code_leads_to_the_page_that_confirms_the_award(client, settings):
    settings.SITE_URL = "https://contests.example.org"
    contest = crew_contest()
    published(contest, final=True)
    path = "/contests/saratov-2026/awards/2/diploma/R4CAA_P/"
    [printed] = PdfReader(BytesIO(client.get(address("diploma", contest, "R4CAA_P")).content)).pages[0].images
    expected = BytesIO()
    segno.make_qr(settings.SITE_URL + path, error="m").save(expected, kind="png", scale=6)
    assert printed.image.convert("L").tobytes() == Image.open(expected).convert("L").tobytes()
    page = client.get(path).text
    assert "Награда подтверждена" in page and CREW[0] in page and "За I место в группе SA-MULTI-OP" in page
    for forged in (path.replace("/2/", "/1/"), path.replace("R4CAA_P", "R9ZZZ")):
        response = client.get(forged)
        assert response.status_code == 404 and "Награда не подтверждена" in response.text


def test_a_correction_supersedes_only_the_awards_that_it_changes(client):
    contest = saratov()
    published(contest, final=True)
    corrected(contest, Penalise(call="R4CBB", points=5, reason="Нарушение"))
    corrected(contest, removal("R3AAA"))
    kept, moved, lost = (
        client.get(address("award", contest, 2, "diploma", c)).text for c in ("R4CAA", "R4CBB", "R3AAA")
    )
    assert "Награда подтверждена" in kept and "больше не действует" not in kept
    assert "больше не действует" in moved and "За II место" in moved and "Исправлена ошибка судейства" in moved
    assert "больше не действует" in lost and "не присуждается" in lost and "Скачать PDF" not in lost
    assert client.get(address("diploma", contest, "R3AAA")).status_code == 404
    assert (
        "больше не действует" in client.get(address("diploma", contest, "R3AAA") + "?publication=2", follow=True).text
    )


def test_judges_download_all_as_one_pdf(client, monkeypatch, run_jobs):
    contest = saratov()
    publication = published(contest, final=True)
    client.force_login(make_judge(contest))
    url = address("admin:desk_all_diplomas", contest)
    pages = pages_at(client, url)
    assert [award.holder in page for award, page in zip(sheets_in(publication), pages, strict=True)] == [True] * 3

    StoredDocument.objects.all().delete()
    monkeypatch.setattr(diplomas, "SHEETS_IN_MEMORY", 2)
    monkeypatch.setattr(documents, "MOST_SHEETS_AT_ONCE", 2)
    assert "Документ готовится" in client.get(url).text
    run_jobs()
    assert pages_at(client, url) == pages


def test_the_renderer_fetches_nothing_but_what_it_was_handed(tmp_path, caplog):
    outside = tmp_path / "outside.png"
    outside.write_bytes(picture((7, 7)))
    sources = ["picture:ours.png", outside.as_uri(), "fonts/../css/site.css", "img/logo.svg"]
    html = "".join(f'<img src="{source}">' for source in sources)
    press = Press("paper", {"picture:ours.png": picture((5, 5))})
    content = press.write([press.lay_out(html)])
    assert [one.image.size for one in PdfReader(BytesIO(content)).pages[0].images] == [(5, 5)]
    assert caplog.text.count("is not one of our assets") == 3


def test_the_frame_and_the_medal_are_drawn_and_a_background_replaces_the_frame(client):
    program, contest = require_program("pdftoppm"), saratov()
    published(contest, final=True)

    def colours():
        content = client.get(address("diploma", contest, "R4CAA")).content
        drawn = subprocess.run([program, "-r", "127", "-"], input=content, capture_output=True, check=True)
        assert drawn.stderr == b""
        page = Image.open(BytesIO(drawn.stdout))  # five pixels to a millimetre
        return ["#" + bytes(page.getpixel((x * 5, y * 5))).hex() for x, y in ((9, 9), (100, 218))]

    assert colours() == [NAVY, NAVY]
    change_design(contest, Design(background=picture((21, 30), colour="white")), None)
    assert colours() == [WHITE, NAVY]
