"""The organisers' part of a diploma: the logo, the background and who signs."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from django.contrib.auth.models import User
from django.db import transaction

from contests import audit
from contests.models import Contest, DiplomaDesign, Signatory, StoredDocument

MOST_SIGNATORIES = 3


@dataclass(frozen=True)
class Signer:
    post: str
    name: str
    signature: bytes = b""


@dataclass(frozen=True)
class Design:
    logo: bytes = b""
    background: bytes = b""
    signers: Sequence[Signer] = ()
    """With none, the chief judge and the chief secretary sign."""
    revision: int = field(default=0, compare=False)


def design_of(contest: Contest) -> Design:
    stored = DiplomaDesign.objects.filter(contest=contest).first()
    if stored is None:
        return Design()
    signers = tuple(Signer(one.post, one.name, bytes(one.signature)) for one in stored.signatories.all())
    return Design(bytes(stored.logo), bytes(stored.background), signers, stored.revision)


@transaction.atomic
def change_design(contest: Contest, design: Design, by: User | None) -> None:
    """Diplomas are rendered anew when next asked for. They are not mailed again."""
    contest.lock()
    before = design_of(contest)
    if design == before:
        return
    values = {"logo": design.logo, "background": design.background, "revision": before.revision + 1}
    stored, _ = DiplomaDesign.objects.update_or_create(contest=contest, defaults=values)
    stored.signatories.all().delete()
    for signer in design.signers:
        Signatory.objects.create(design=stored, post=signer.post, name=signer.name, signature=signer.signature)
    StoredDocument.objects.filter(publication__contest=contest, key__startswith="diploma").only("pk").delete()
    audit.record(contest, by, "diploma_design_changed")
