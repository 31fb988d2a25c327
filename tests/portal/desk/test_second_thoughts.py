"""A contest set up by mistake, and a time for protests that nobody wanted."""

from django.utils import timezone

from contests.models import AuditRecord, Contest, PanelMember
from tests.contest_fixtures import judged, load, make_contest, published, three_logs
from tests.portal.desk.conftest import words


def delete(chief, **sent):
    return words(chief.client.post(chief.url("desk_rules_delete"), sent, follow=True))


def another_contest_of(chief):
    other = make_contest(slug="other")
    PanelMember.objects.create(contest=other, name="Судейкин", role="chief", user=chief.user)
    return other


def test_a_contest_without_logs_is_deleted_with_its_own_trail_only(chief):
    other = another_contest_of(chief)
    assert chief.link("Delete the contest", "desk_rules") == chief.url("desk_rules_delete")
    assert "This field is required" in delete(chief)
    assert "The contest is deleted" in delete(chief, sure="on")
    assert list(Contest.objects.all()) == [other]
    assert {record.contest for record in AuditRecord.objects.all()} == {other}


def test_a_log_or_a_letter_keeps_the_contest(chief):
    another_contest_of(chief)
    letter = chief.contest.letters.create(received_at=timezone.now(), raw=b"Subject: log\r\n\r\nText")
    assert "cannot be deleted" in delete(chief, sure="on")
    chief.contest.letters.filter(pk=letter.pk).delete()
    load(chief.contest, three_logs(chief.contest))
    assert "cannot be deleted" in delete(chief, sure="on")
    assert "Delete the contest" not in chief.read("desk_rules")
    assert chief.contest.entries.count() == 3


def test_a_chief_judge_cannot_delete_their_way_out_of_the_portal(chief):
    assert "Set up the right contest first" in delete(chief, sure="on")
    assert Contest.objects.count() == 1


def without_protests(chief):
    chief.fill("desk_rules_section", "dates", **{"results-protest_days": 0}, reason="The regulation has none")
    return judged(chief.contest).number


def test_the_way_to_final_results_without_protests_is_told_and_works(chief):
    load(chief.contest, three_logs(chief.contest))
    assert "set the days for protests to 0" in chief.read("desk_publish", judged(chief.contest).number, "final")
    chief.fill("desk_publish", without_protests(chief), "final", early="on")
    assert chief.contest.publication.is_final


def test_the_way_out_of_a_mistaken_time_for_protests_is_told_and_works(chief):
    load(chief.contest, three_logs(chief.contest))
    published(chief.contest)
    assert "set by mistake" in chief.read("desk_publish", 1, "final")
    number = without_protests(chief)
    chief.fill("desk_publish", number, "preliminary", reason="The regulation has no protests")
    chief.fill("desk_publish", number, "final")
    assert chief.contest.publication.is_final
