"""Rendering protocols and diplomas in the background."""

from django.utils import translation

from contests.documents.bundles import bundle_zip
from contests.documents.delivery import deliver_diplomas, prepare_documents
from contests.documents.diplomas.printing import Diplomas
from contests.documents.official.private_papers import make_private_paper
from contests.documents.protocol.printing import protocol_pdf
from contests.jobs import task
from contests.models import Publication


@task
def prepare(publication_id: int) -> None:
    prepare_documents(_publication(publication_id))


@task
def protocol(publication_id: int, language: str) -> None:
    with translation.override(language):
        protocol_pdf(_publication(publication_id))


@task
def deliver(publication_id: int, calls: list[str]) -> None:
    deliver_diplomas(_publication(publication_id), calls)


@task
def all_diplomas(publication_id: int, language: str) -> None:
    with translation.override(language):
        Diplomas(_publication(publication_id)).pdf_of_all()


@task
def private_paper(publication_id: int, language: str, name: str) -> None:
    with translation.override(language):
        make_private_paper(_publication(publication_id), name)


@task
def bundle(publication_id: int) -> None:
    bundle_zip(_publication(publication_id))


def _publication(pk: int) -> Publication:
    publications = Publication.objects.select_related("contest", "run__rules_version")
    publication = publications.defer("run__packed_inputs", "run__packed_review").get(pk=pk)
    publication.show_run(publication.run)
    return publication
