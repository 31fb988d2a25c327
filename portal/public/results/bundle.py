"""Download a publication's bundle."""

from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.utils.http import quote_etag

from contests.documents import storage
from contests.documents.bundles import bundle_key, bundle_zip, is_slow_to_pack
from contests.documents.delivery import order_bundle
from portal.common.caching import revalidated
from portal.common.lookups import contest_or_404, publication_or_404
from portal.public.documents.responses import being_prepared, download


@revalidated
def bundle(request: HttpRequest, slug: str) -> HttpResponseBase:
    contest = contest_or_404(slug)
    publication = publication_or_404(request, contest)
    if not contest.rules.results.public_ubn:
        return render(request, "public/private_ubn.html", {"contest": contest}, status=404)
    key = bundle_key(publication)
    if not storage.stored(publication, key).exists() and is_slow_to_pack(publication):
        return being_prepared(request, contest, order_bundle(publication))
    response = download(bundle_zip(publication), f"{contest.slug}-{publication.number}.zip", "application/zip")
    response["ETag"] = quote_etag(key.partition("/")[2])
    return response
