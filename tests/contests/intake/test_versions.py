"""A corrected log that comes by mail."""

from datetime import date

import pytest
from django.utils import timezone

from contests.intake.accept import Delivery, accept_log
from contests.intake.versions import choose_version
from contests.models import Submission
from judging.decisions import Declaration
from judging.log import Operator
from tests.contest_fixtures import ermak, send

CONTACT = "3520 CW 1701 599 001 SA01 R4CBB 599 001 SA02"
TYPED = [Operator("Учебная", "Анна", "Олеговна", date(2010, 1, 2), 2010)]


@pytest.mark.parametrize(("header", "group"), [("", "SA-CW"), ("CATEGORY: SA-SSB", "SA-SSB")])
def test_it_keeps_what_was_typed_on_the_form_unless_its_header_changed(contest, header, group):
    first = ermak(contest, "R4CAA", CONTACT)
    entry = send(contest, first, declaration=Declaration("SA-CW"), operators=TYPED, address="Учебный пер., 2").entry
    corrected = ermak(contest, "R4CAA", CONTACT.replace("R4CBB", "R4CDD"), header)
    mailed = accept_log(contest, Delivery([corrected], Submission.Channel.MAIL, timezone.now())).submission
    choose_version(mailed, None)
    entry.refresh_from_db()
    current = Submission.objects.get(pk=entry.current_id)
    assert (current.number, current.claimed_group) == (2, group)
    assert (current.operators, current.address) == (TYPED, "Учебный пер., 2")
