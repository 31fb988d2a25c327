"""Documents are made once, by whoever needs one first."""

from collections.abc import Callable, Mapping
from datetime import timedelta
from hashlib import sha256

from django.conf import settings
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import get_language

from contests.models import Publication, StoredDocument

PRIVATE_FOR = timedelta(minutes=10)


def key_for(kind: str, *details: object) -> str:
    """For the active language. The site's address is printed, so a move makes new documents."""
    digest = sha256(repr((details, get_language(), settings.SITE_URL)).encode()).hexdigest()
    return f"{kind}/{digest[:32]}"


def stored(publication: Publication, key: str) -> QuerySet[StoredDocument]:
    return publication.documents.filter(key=key).exclude(private_until__lte=timezone.now())


def find(publication: Publication, key: str) -> bytes | None:
    content = stored(publication, key).values_list("content", flat=True).first()
    return None if content is None else bytes(content)


def keep(publication: Publication, contents: Mapping[str, bytes]) -> None:
    """A worker and a request may have rendered the same one; the first stays."""
    rows = [StoredDocument(publication=publication, key=key, content=content) for key, content in contents.items()]
    StoredDocument.objects.bulk_create(rows, ignore_conflicts=True)


def keep_private(publication: Publication, key: str, content: bytes) -> None:
    fields = {"content": content, "private_until": timezone.now() + PRIVATE_FOR}
    publication.documents.update_or_create(key=key, defaults=fields)


def forget_private_papers() -> None:
    StoredDocument.objects.filter(private_until__lte=timezone.now()).delete()


def find_or_make(publication: Publication, key: str, make: Callable[[], bytes]) -> bytes:
    content = find(publication, key)
    if content is None:
        content = make()
        keep(publication, {key: content})
    return content
