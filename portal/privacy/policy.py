"""What anyone can read: the site's policy, and the text of each consent, which prints as a form to sign."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from contests.intake.consent.texts import consent_text
from contests.models import DataOperator
from portal.common.caching import revalidated
from portal.common.lookups import contest_or_404, newest_first


@revalidated
def policy(request: HttpRequest) -> HttpResponse:
    grounded = [contest for contest in newest_first() if contest.publication_ground]
    return render(request, "privacy/policy.html", {"operator": DataOperator.objects.first(), "grounded": grounded})


@revalidated
def consent(request: HttpRequest, slug: str, purpose: str) -> HttpResponse:
    contest = contest_or_404(slug)
    return render(request, "privacy/consent.html", {"contest": contest, "text": consent_text(contest, purpose)})
