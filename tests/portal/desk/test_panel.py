"""The panel, invitation links and a judge's own account."""

from datetime import timedelta

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.utils import timezone

from contests.errors import NotAllowed
from contests.setup.panel import accept_invitation
from tests.contest_fixtures import at, make_contest, make_judge
from tests.portal.desk.conftest import Desk

NEW_ACCOUNT = {"username": "r4czz", "password1": "a-new-long-phrase", "password2": "a-new-long-phrase"}


@pytest.fixture
def seat(chief):
    chief.client.post(chief.url("desk_add_member"), {"name": "Учебнова Анна", "role": "secretary", "category": "СС1К"})
    chief.post("desk_member_step", chief.contest.panel.get(role="secretary").pk, "invite")
    return chief.contest.panel.get(role="secretary")


def test_an_invitation_makes_one_account_once(chief, seat, client):
    link = f"/invite/{seat.invitation}/"
    assert link in chief.get("desk_panel").text
    assert "Учебнова Анна" in client.get(link).text
    assert client.post(link, NEW_ACCOUNT)["Location"] == chief.url("desk")
    assert "Следующий шаг" in client.get(chief.url("desk")).text
    again = Client().post(link, NEW_ACCOUNT | {"username": "second"})
    assert (again.status_code, "больше не действует" in again.text) == (404, True)
    with pytest.raises(NotAllowed):  # as for one who opened the link at the same moment
        accept_invitation(seat, User(username="third"))
    assert list(User.objects.exclude(pk=chief.user.pk).values_list("username", "is_superuser")) == [("r4czz", False)]
    assert "was accepted. " in (trail := chief.read("desk_trail")) and "Учебнова Анна (r4czz)" in trail


def test_a_link_ends_with_time_or_with_a_new_one(chief, seat, client):
    link = f"/invite/{seat.invitation}/"
    with at(timezone.now() + timedelta(days=14, minutes=1)):
        assert client.post(link, NEW_ACCOUNT).status_code == 404
    chief.post("desk_member_step", seat.pk, "invite")
    assert client.post(link, NEW_ACCOUNT).status_code == 404
    assert not User.objects.filter(username="r4czz").exists()


def test_a_judge_of_another_contest_joins_with_the_same_account_until_access_is_withdrawn(chief, seat):
    guest = Desk(chief.contest, make_judge(make_contest(slug="other")))
    assert "already on this panel" in chief.post(f"/invite/{seat.invitation}/")
    assert "You are on the panel now" in guest.post(f"/invite/{seat.invitation}/")
    assert "Учебнова Анна Chief secretary, СС1К · no access" in chief.post("desk_member_step", seat.pk, "withdraw")
    assert guest.client.get(guest.url("desk")).status_code == 404


def test_the_last_chief_cannot_leave(chief):
    own = chief.contest.panel.get()
    assert "Nobody would be left" in chief.post("desk_member_step", own.pk, "remove")
    assert "Nobody would be left" in chief.fill("desk_member", own.pk, role="judge")
    assert chief.contest.panel.get().role == "chief"
    make_judge(chief.contest, "chief", "successor")
    assert "You are on no panel yet" in chief.post("desk_member_step", own.pk, "remove")


def test_a_judge_keeps_their_own_address_and_password(chief):
    chief.user.set_password("the-old-long-phrase")
    chief.user.save()
    chief.client.force_login(chief.user)
    chief.fill("/admin/account/", email="judge@example.org", is_superuser="on")
    new = {"new_password1": "a-new-long-phrase", "new_password2": "a-new-long-phrase"}
    assert "password is changed" in chief.post("/admin/account/password/", old_password="the-old-long-phrase", **new)
    user = User.objects.get()
    assert (user.email, user.is_superuser, user.check_password("a-new-long-phrase")) == (
        "judge@example.org",
        False,
        True,
    )
    assert "You have signed out" in chief.post("/admin/logout/")
