"""The organisers' logo, background and signatories."""

from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from playwright.sync_api import expect
from pypdf import PdfReader

from contests.documents.diplomas.design import Design, design_of
from contests.documents.diplomas.pictures import take_picture
from contests.models import AuditRecord
from judging.decisions import Penalise
from tests.contest_fixtures import make_judge, published
from tests.contests.documents.support import address, corrected, pages_at, picture, saratov
from tests.usability import assert_usable


def upload(content):
    return SimpleUploadedFile("picture.png", content)


def sizes_in(response):
    return {one.image.size for one in PdfReader(BytesIO(response.content)).pages[0].images}


def test_a_new_design_reaches_diplomas_already_rendered(client, db):
    contest = saratov()
    published(contest, final=True)
    diploma, form = address("diploma", contest, "R4CAA"), address("admin:desk_design", contest)
    assert "Судейкин" in pages_at(client, diploma)[0]
    client.force_login(make_judge(contest, "chief"))
    signer = {"post0": "Президент <b>{{7*7}}</b>", "name0": "А. Б. Подписной"}
    files = {"logo": picture((1200, 1200)), "background": picture((210, 297), "JPEG"), "signature0": picture((90, 30))}
    client.post(form, signer | {name: upload(content) for name, content in files.items()})
    [page] = pages_at(client, diploma)
    assert "А. Б. Подписной Президент <b>{{7*7}}</b>" in page and "Судейкин" not in page
    assert sizes_in(client.get(diploma)) > {(300, 300), (1654, 2339), (90, 30)}
    assert "Президент &lt;b&gt;" in client.get(form).text

    client.post(form, signer)
    assert AuditRecord.objects.filter(action="diploma_design_changed").count() == 1
    client.post(form, signer | {"drop_logo": "on"})
    assert sizes_in(client.get(diploma)) & {(300, 300), (90, 30)} == {(90, 30)}


def huge():
    file = BytesIO()
    Image.new("1", (7000, 7000)).save(file, "PNG")
    return file.getvalue()


@pytest.mark.parametrize(
    ("field", "make", "expected"),
    [
        ("logo", lambda: b'<svg xmlns="http://www.w3.org/2000/svg"/>', "не изображение PNG"),
        ("logo", lambda: picture((500, 500))[:200], "повреждён"),
        ("logo", lambda: picture() + bytes(10 * 2**20), "больше 10 МБ"),
        ("logo", huge, "больше 36 млн точек"),
        ("background", lambda: picture((297, 210)), "горизонтальное"),
        ("signature1", picture, "Укажите должность"),
    ],
)
def test_an_unfit_picture_is_refused_with_the_reason(client, contest, field, make, expected):
    client.force_login(make_judge(contest, "chief"))
    page = client.post(address("admin:desk_design", contest), {field: upload(make()), "post0": "Президент"}).text
    assert expected in page and 'value="Президент"' in page
    assert design_of(contest) == Design()


@pytest.mark.parametrize("purpose", ["logo", "background", "signature"])
def test_nothing_of_an_upload_but_its_pixels_is_kept(purpose):
    exif = Image.Exif()
    exif[0x010E] = "secret"
    exif[0x0112] = 6  # the camera was held sideways
    kept = take_picture(BytesIO(picture((80, 40), "JPEG", exif=exif, comment="secret") + b"secret"), purpose)
    width, height = Image.open(BytesIO(kept)).size
    assert b"secret" not in kept and width < height


def test_a_signatures_paper_turns_transparent():
    scan, file = Image.new("RGB", (40, 20), "#d8d4c8"), BytesIO()
    scan.paste("navy", (10, 5, 30, 8))
    scan.save(file, "PNG")
    alpha = Image.open(BytesIO(take_picture(BytesIO(file.getvalue()), "signature"))).getchannel("A")
    assert (alpha.getpixel((0, 0)), alpha.getpixel((15, 6))) == (0, 255)


def test_other_judges_see_the_sample_but_cannot_change_it(client, contest):
    client.force_login(make_judge(contest))
    assert client.post(address("admin:desk_design", contest), {"post0": "Президент"}).status_code == 403
    assert design_of(contest) == Design()
    [page] = pages_at(client, address("admin:desk_sample", contest) + "?sample=second")
    assert "за II место" in page and "Образец: не является наградой" in page


def test_the_pages_work_on_a_phone(new_page):
    contest = saratov()
    published(contest, final=True)
    corrected(contest, Penalise(call="R4CBB", points=5, reason="Нарушение"))
    page = new_page(make_judge(contest, "chief"), phone=True)
    for url in (
        address("protocol", contest),
        address("award", contest, 2, "diploma", "R4CBB"),
        address("admin:desk_documents", contest),
    ):
        page.goto(url)
        expect(page.locator("main")).to_contain_text("R4CBB")
        assert_usable(page)
    page.get_by_role("link", name="Оформление и подписи").click()
    page.get_by_label("Логотип").set_input_files({"name": "logo.png", "mimeType": "image/png", "buffer": picture()})
    page.get_by_label("Должность").first.fill("Президент клуба")
    page.get_by_role("button", name="Сохранить и показать образец").click()
    expect(page.locator(".preview .post")).to_have_text("Президент клуба")
    expect(page.locator(".preview .logo")).to_have_js_property("naturalWidth", 60)
    assert_usable(page)
