"""How a contest's diplomas look, and the PDFs made so far."""

from django.db import models

from contests.models.contest import Contest
from contests.models.publication import Publication


class DiplomaDesign(models.Model):
    contest = models.OneToOneField(Contest, models.CASCADE, related_name="+")
    # Part of a stored diploma's key, so that one rendered during a change is never served after it.
    revision = models.PositiveIntegerField(default=0)
    # Re-encoded by us; empty for none.
    logo = models.BinaryField(default=b"")
    background = models.BinaryField(default=b"")

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.revision}"


class Signatory(models.Model):
    design = models.ForeignKey(DiplomaDesign, models.CASCADE, related_name="signatories")
    post = models.CharField(max_length=100)
    name = models.CharField(max_length=60)
    signature = models.BinaryField(default=b"")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name


class StoredDocument(models.Model):
    """A cache: any row may be deleted, and is made again when asked for."""

    publication = models.ForeignKey(Publication, models.CASCADE, related_name="documents", db_index=False)
    key = models.CharField(max_length=100)
    content = models.BinaryField()
    # A paper with personal data is kept only for long enough to be fetched.
    private_until = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["publication", "key"], name="one_document_per_key")]

    def __str__(self) -> str:
        return self.key
