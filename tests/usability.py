"""What every page owes its reader."""

from axe_playwright_python.sync_playwright import Axe


def assert_usable(page):
    """No serious fault of accessibility, and nothing wider than the screen."""
    serious = [fault for fault in Axe().run(page).response["violations"] if fault["impact"] in ("serious", "critical")]
    assert not serious, [(fault["id"], fault["nodes"][0]["html"]) for fault in serious]
    width = page.evaluate("document.documentElement.scrollWidth")
    assert width <= page.viewport_size["width"], f"the page is {width} px wide"
