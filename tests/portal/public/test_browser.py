"""The public pages in a browser: accessible, within a phone's width, and usable by keyboard without scripts."""

from playwright.sync_api import expect

from contests.models import Contest
from tests.contest_fixtures import make_contest
from tests.portal.public.history.support import TABLE, series_of
from tests.portal.public.pages import make_ubns_private, saratov, simulated
from tests.usability import assert_usable


def test_pages_are_accessible_and_fit_a_phone(phone):
    make_contest(slug="open")
    standings = simulated("ua1dz-2026", 12, 150, "memorial", final=True, fault_rate=0.2).publication.run.standings
    Contest.objects.update(simulated=True)
    call = max(standings.entries, key=lambda entry: entry.claimed - entry.credited).call
    pages = ["open/", "memorial/logs/", "memorial/results/", f"memorial/ubn/{call}/", f"memorial/ubn/{call}/?show=log"]
    pages += ["memorial/statistics/", f"memorial/ubn/{call}/?show=rival"]
    series_of(Contest.objects.get(slug="memorial"), TABLE.replace("R4CAA", call), reckoning="sum")
    for url in [
        "/",
        f"/stations/{call}/",
        "/series/memorial/",
        "/series/memorial/season/",
        *(f"/contests/{page}" for page in pages),
    ]:
        assert phone.goto(url).ok
        assert_usable(phone)


def test_pages_with_little_to_show_are_accessible_and_say_what_to_do(phone):
    make_contest(slug="open")
    make_ubns_private(saratov())
    advice = {
        "/contests/open/results/": "судьи",
        "/contests/open/link/": "Организаторы и судьи",
        "/contests/volga/upload/": "Смотреть итоги",
        "/contests/volga/ubn/R4CAA/": "личную ссылку",
        "/my/broken/": "запросите её на странице соревнований",
        "/stations/?call=Примеров": "Примеров Пётр Ильич",
    }
    for url, words in advice.items():
        phone.goto(url)
        expect(phone.locator("main")).to_contain_text(words)
        assert_usable(phone)
    expect(phone.get_by_role("searchbox")).to_have_value("Примеров")
    phone.get_by_role("link", name="R4CAA").click()
    expect(phone.get_by_role("heading", level=1)).to_contain_text("R4CAA")


def test_a_report_is_reached_by_keyboard_without_scripts(new_page):
    saratov()
    page = new_page(java_script_enabled=False)
    page.goto("/contests/volga/results/")
    page.get_by_role("searchbox").fill("r4cbb")
    page.keyboard.press("Enter")
    expect(page.locator("tbody tr")).to_have_count(1)
    page.get_by_role("link", name="R4CBB").press("Enter")
    expect(page.locator(".remark mark")).to_have_text(["1", "0"])


def test_a_moment_gains_the_readers_own_time(new_page):
    make_contest(slug="open")
    page = new_page(timezone_id="Asia/Yekaterinburg")
    page.goto("/contests/open/")
    expect(page.locator(".timeline time").first).to_contain_text("17:00 UTC (22:00 по вашему времени)")
