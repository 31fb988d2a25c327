"""The awards of a publication, and whether one still stands."""

from django.urls import reverse

from contests.models import Publication
from contests.models.publication import Athlete
from judging.reports.awards import Award, give_awards
from judging.sport.spelling import file_stem


def awards_in(publication: Publication) -> list[Award]:
    """Preliminary results award nothing."""
    return give_awards(publication.run.rules, publication.run.standings) if publication.is_final else []


def sheets_in(publication: Publication) -> list[Award]:
    """The awards that come as a PDF."""
    return [award for award in awards_in(publication) if award.has_sheet]


def sheets_by_call(publication: Publication) -> dict[str, list[Award]]:
    """Each station's, the highest first. A team's diploma is listed for every member."""
    found: dict[str, list[Award]] = {}
    for award in sheets_in(publication):
        for call in award.calls:
            found.setdefault(call, []).append(award)
    return found


def find_sheet(publication: Publication, call: str, kind: str = "") -> Award | None:
    """`kind` is an award's key. With none, the station's highest."""
    return next((award for award in sheets_in(publication) if call in award.calls and kind in ("", award.key)), None)


def sheet_path(publication: Publication, award: Award) -> str:
    return f"{reverse('diploma', args=[publication.contest.slug, file_stem(award.calls[0])])}?kind={award.key}"


def people_of(publication: Publication, call: str) -> list[Athlete]:
    """Coaches included. A log may name nobody."""
    entrant = publication.snapshot.entrants.get(call)
    return [person for person in entrant.athletes if person.name or person.call] if entrant else []


def athletes_of(publication: Publication, call: str) -> list[Athlete]:
    return [person for person in people_of(publication, call) if not person.coach]


def substance(publication: Publication, award: Award) -> str:
    """What a sheet attests. A correction that leaves this alone neither supersedes the sheet nor mails it again."""
    whole = publication.for_judges()  # giving or withdrawing a consent corrects nothing
    names = [person.name or person.call for call in award.calls for person in athletes_of(whole, call)]
    return "|".join(map(str, (award.key, award.holder, award.group, award.place, award.score, *award.calls, *names)))


def successor(award: Award, later: Publication) -> Award | None:
    return next((new for new in sheets_in(later) if (new.key, new.holder) == (award.key, award.holder)), None)
