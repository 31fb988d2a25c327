"""The front page: what is open, coming, being judged and finished."""

from datetime import datetime
from typing import NamedTuple

from django.core.paginator import Paginator
from django.db.models import OuterRef, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from contests.models import Contest, Publication
from portal.common.caching import revalidated
from portal.common.lookups import contests_with_stages

_ON_A_SHELF, _ON_A_PAGE = 6, 20
_TITLES = {
    "open": _("Taking logs now"),
    "coming": _("Coming up"),
    "judging": _("With the judges"),
    "finished": _("Finished contests"),
}


class Shelf(NamedTuple):
    key: str
    title: str
    contests: list[Contest]
    total: int


@revalidated
def home(request: HttpRequest) -> HttpResponse:
    """Each shelf shows its first few; `?shelf=` opens one whole."""
    shelves = _shelved()
    chosen = request.GET.get("shelf", "finished" if "page" in request.GET else "")
    page = Paginator(shelves[chosen], _ON_A_PAGE).get_page(request.GET.get("page")) if chosen in shelves else None
    shown = {key: pks[:_ON_A_SHELF] for key, pks in shelves.items()} if page is None else {chosen: list(page)}
    loaded = contests_with_stages().in_bulk([pk for pks in shown.values() for pk in pks])
    filled = [
        Shelf(key, str(_TITLES[key]), [loaded[pk] for pk in pks], len(shelves[key])) for key, pks in shown.items()
    ]
    return render(request, "public/home.html", {"shelves": [one for one in filled if one.contests], "page": page})


def _shelved() -> dict[str, list[int]]:
    """Without parsing anyone's rules. Of a series, only the nearest coming and the latest finished edition stand."""
    in_force = Publication.objects.filter(contest=OuterRef("pk")).order_by("-number").values("kind")[:1]
    contests = Contest.objects.annotate(kind=Subquery(in_force)).order_by("-rules_version__starts_at", "-slug")
    rows = contests.values_list("pk", "series", "kind", "rules_version__starts_at", "rules_version__logs_close")
    now, closing, judging = timezone.now(), {}, []
    coming: dict[int, tuple[datetime, int]] = {}
    finished: dict[int, int] = {}
    for pk, series, kind, start, close in rows:
        assert start and close
        family = -series if series else pk
        if kind == Publication.Kind.FINAL:
            finished.setdefault(family, pk)
        elif kind or now >= close:
            judging.append(pk)
        elif now >= start:
            closing[pk] = close
        else:
            coming[family] = start, pk
    return {
        "open": sorted(closing, key=closing.__getitem__),
        "coming": [pk for _start, pk in sorted(coming.values())],
        "judging": judging,
        "finished": list(finished.values()),
    }
