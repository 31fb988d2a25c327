"""Sending again the letters that have not gone out."""

import pytest
from django.utils import timezone

from contests.audit import actor
from contests.models import OutgoingMail

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(("step", "count"), [("again", 1), ("hurry", 2)])
def test_sending_again_is_in_the_audit_trail_without_the_addresses(chief, step, count):
    trail = chief.contest.audit_trail.filter(action="letters_resent")
    chief.post("desk_outgoing", step=step)
    assert not trail.exists()

    letter = {"contest": chief.contest, "recipient": "op@example.org", "subject": "Receipt", "body": "text"}
    OutgoingMail.objects.create(**letter, finished_at=timezone.now(), refusal="550 User unknown")
    OutgoingMail.objects.bulk_create([OutgoingMail(**letter), OutgoingMail(**letter)])
    chief.post("desk_outgoing", step=step)

    assert list(trail.values_list("actor", "values")) == [(actor(chief.user), {"count": count})]
    assert f"put in the queue again: {count}." in chief.read("desk_trail")
