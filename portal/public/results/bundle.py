"""Download a publication's bundle."""

from django.http import FileResponse, HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.utils.http import quote_etag

from contests.results.bundles import bundle_path
from portal.common.lookups import contest_or_404, publication_or_404
from portal.public.caching import revalidated


@revalidated
def bundle(request: HttpRequest, slug: str) -> HttpResponseBase:
    contest = contest_or_404(slug)
    publication = publication_or_404(request, contest)
    if not contest.rules.results.public_ubn:
        return render(request, "public/private_ubn.html", {"contest": contest}, status=404)
    path = bundle_path(publication)
    name = f"{contest.slug}-{publication.number}.zip"
    return FileResponse(path.open("rb"), as_attachment=True, filename=name, headers={"ETag": quote_etag(path.stem)})
