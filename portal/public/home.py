"""The front page: what is open, coming, being judged and finished."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from contests.models import Contest, Stage
from portal.common.lookups import newest_first
from portal.public.caching import revalidated

_FINISHED_ON_A_PAGE = 20


@revalidated
def home(request: HttpRequest) -> HttpResponse:
    contests = newest_first()

    def at(*stages: Stage) -> list[Contest]:
        return [contest for contest in contests if contest.stage in stages]

    shelves = [
        (_("Taking logs now"), sorted(at(Stage.OPEN), key=lambda contest: contest.rules.logs_due)),
        (_("Coming up"), at(Stage.ANNOUNCED)[::-1]),
        (_("With the judges"), at(Stage.JUDGING, Stage.PRELIMINARY)),
    ]
    finished = Paginator(at(Stage.FINAL), _FINISHED_ON_A_PAGE).get_page(request.GET.get("page"))
    shelves = [*(shelves if finished.number == 1 else []), (_("Finished contests"), list(finished))]
    context = {"shelves": [shelf for shelf in shelves if shelf[1]], "page": finished}
    return render(request, "public/home.html", context)
