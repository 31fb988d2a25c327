"""Chromium pages on the live server. A script error, a broken asset or a CSP violation fails the test."""

import pytest
from django.db import connections
from django.test import Client
from playwright.sync_api import expect, sync_playwright

from tests.services import require_program

DESKTOP = {"viewport": {"width": 1280, "height": 900}}
PHONE = {"viewport": {"width": 375, "height": 740}, "is_mobile": True, "has_touch": True}


@pytest.fixture(scope="session")
def browser(django_db_setup):
    program = require_program("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    expect.set_options(timeout=30_000)
    # Django keeps separate connections inside and outside Playwright's event loop; neither may be left open.
    connections.close_all()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu", "--disable-quic"])
        connections.close_all()


@pytest.fixture
def new_page(browser, live_server, transactional_db, settings):
    """`new_page(user=None, phone=False, **context_options)`: each page is a separate visitor."""
    settings.SITE_URL = live_server.url
    contexts, errors, visited = [], [], set()

    def note_console(message):
        # A page that itself answers 4xx is the test's business; a missing stylesheet or script is not.
        expected = message.text.startswith("Failed to load resource") and message.location["url"] in visited
        if message.type == "error" and not expected:
            errors.append(f"{message.text} ({message.location['url']})")

    def note_request(request):
        if request.resource_type in ("document", "fetch", "xhr"):
            visited.add(request.url)

    def open_page(user=None, phone=False, **options):
        options = {"base_url": live_server.url, "locale": "ru-RU", **(PHONE if phone else DESKTOP), **options}
        context = browser.new_context(**options)
        contexts.append(context)
        visited.add(f"{live_server.url}/favicon.ico")
        context.on("request", note_request)
        context.on("console", note_console)
        context.on("weberror", lambda failure: errors.append(str(failure.error)))
        if user:
            client = Client()
            client.force_login(user)
            name = settings.SESSION_COOKIE_NAME
            context.add_cookies([{"name": name, "value": client.cookies[name].value, "url": live_server.url}])
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()
    assert not errors, "\n".join(["The browser reported:", *errors])


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def phone(new_page):
    return new_page(phone=True)
