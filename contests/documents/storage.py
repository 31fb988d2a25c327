"""Public PDFs are rendered once, by whoever needs one first."""

from collections.abc import Callable, Mapping
from hashlib import sha256

from django.conf import settings
from django.utils.translation import get_language

from contests.models import Publication, StoredDocument


def key_for(kind: str, *details: object) -> str:
    """For the active language. The site's address is printed, so a move makes new documents."""
    digest = sha256(repr((details, get_language(), settings.SITE_URL)).encode()).hexdigest()
    return f"{kind}/{digest[:32]}"


def find(publication: Publication, key: str) -> bytes | None:
    content = publication.documents.filter(key=key).values_list("content", flat=True).first()
    return None if content is None else bytes(content)


def keep(publication: Publication, contents: Mapping[str, bytes]) -> None:
    """A worker and a request may have rendered the same one; the first stays."""
    rows = [StoredDocument(publication=publication, key=key, content=content) for key, content in contents.items()]
    StoredDocument.objects.bulk_create(rows, ignore_conflicts=True)


def find_or_make(publication: Publication, key: str, make: Callable[[], bytes]) -> bytes:
    content = find(publication, key)
    if content is None:
        content = make()
        keep(publication, {key: content})
    return content
