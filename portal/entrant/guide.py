"""The entrants' guide from docs/, as a page of the site."""

import re
from functools import cache

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import SafeString
from markdown_it import MarkdownIt

from contests.language import current_language
from portal.common.caching import revalidated

_OTHER_LANGUAGE = re.compile(r" ?\[[^\]]+\]\(entrants[.\w]*\.md\)\.")
# The other pages of the manual are not on the site.
_OTHER_PAGE = re.compile(r"\[([^\]]+)\]\([\w.-]+\.md[#\w-]*\)")


@revalidated
def guide(request: HttpRequest) -> HttpResponse:
    name = "entrants.md" if current_language().startswith("en") else "entrants.ru.md"
    return render(request, "entrant/guide.html", _rendered(name))


@cache
def _rendered(name: str) -> dict[str, object]:
    text = (settings.BASE_DIR / "docs" / name).read_text(encoding="utf-8")
    title, _, text = _OTHER_PAGE.sub(r"\1", _OTHER_LANGUAGE.sub("", text)).partition("\n")
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    opening, *sections = text.split("\n## ")
    parts = (section.partition("\n") for section in sections)
    return {
        "title": title.removeprefix("# "),
        "opening": SafeString(markdown.render(opening)),
        "sections": [(heading, SafeString(markdown.render(body))) for heading, _, body in parts],
    }
