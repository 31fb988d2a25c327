"""What every page shares: the language switch and the error pages."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.test import Client
from django.views.defaults import server_error
from playwright.sync_api import expect

pytestmark = pytest.mark.django_db


def test_the_language_switch_keeps_the_page_and_is_remembered(phone):
    phone.goto("/nowhere/?band=80")
    expect(phone.get_by_role("heading", level=1)).to_have_text("Такой страницы нет")
    assert phone.evaluate("document.documentElement.scrollWidth") == phone.viewport_size["width"]
    assert Axe().run(phone).violations_count == 0

    phone.get_by_role("link", name="English").click()
    expect(phone.get_by_role("heading", level=1)).to_have_text("There is no such page")
    assert phone.url.endswith("/nowhere/?band=80")
    phone.goto("/elsewhere/")
    expect(phone.get_by_role("link", name="Русский")).to_be_visible()


def test_the_language_switch_never_leaves_the_site(client):
    assert client.get("/", {"lang": "en"}, PATH_INFO="//example.org/")["Location"] == "/%2Fexample.org/"


def test_error_pages_say_what_to_do(client, rf, settings):
    settings.MAX_REQUEST_BYTES = 2**20
    for response, status, words in [
        (client.get("/admin/login/?q=%00"), 400, "адрес повреждён"),
        (client.get("/admin/login/", headers={"host": "other.example"}), 400, "SITE_URL"),
        (Client(enforce_csrf_checks=True).post("/admin/login/"), 403, "обновите страницу"),
        (client.post("/admin/login/", {"text": "x" * 2**20}), 413, "не больше 1 МБ"),
        (server_error(rf.get("/")), 500, "отправьте его снова"),
    ]:
        assert (response.status_code, words in response.text) == (status, True)
