"""Appoint the panel, and give its members access to the desk by an invitation link."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.models import PanelMember
from contests.models.entries import new_token

INVITATION_LASTS = timedelta(days=14)


@transaction.atomic
def save_member(member: PanelMember, by: User | None) -> None:
    member.contest.lock()
    is_new = member.pk is None
    member.save(update_fields=None if is_new else PanelMember.PARTICULARS)
    if not is_new:
        _require_a_chief(member, by)
    audit.record(member.contest, by, "member_added" if is_new else "member_changed", name=member.name, role=member.role)


@transaction.atomic
def remove_member(member: PanelMember, by: User | None) -> None:
    member.contest.lock()
    member.delete()
    _require_a_chief(member, by)
    audit.record(member.contest, by, "member_removed", name=member.name)


@transaction.atomic
def invite_member(member: PanelMember, by: User | None) -> None:
    """Any earlier link for this seat stops working."""
    free = PanelMember.objects.filter(pk=member.pk, user=None)
    if not free.update(invitation=new_token(), invited_until=timezone.now() + INVITATION_LASTS):
        raise NotAllowed(_("This member already has access to the desk."))
    member.refresh_from_db()
    audit.record(member.contest, by, "member_invited", name=member.name)


@transaction.atomic
def withdraw_access(member: PanelMember, by: User | None) -> None:
    """The member stays in the protocol."""
    member.contest.lock()
    member.user, member.invitation, member.invited_until = None, "", None
    member.save(update_fields=["user", "invitation", "invited_until"])
    _require_a_chief(member, by)
    audit.record(member.contest, by, "access_withdrawn", name=member.name)


@transaction.atomic
def take_seat(member: PanelMember, user: User) -> None:
    """A chief judge's "this is me". A seat that they held before stays in the protocol, with no access."""
    contest = member.contest
    contest.lock()
    contest.panel.filter(user=user).update(user=None)
    if not contest.panel.filter(pk=member.pk, user=None).update(user=user, invitation="", invited_until=None):
        raise NotAllowed(_("This member already has access to the desk."))
    _require_a_chief(member, user)
    audit.record(contest, user, "seat_taken", name=member.name)


def invited_member(token: str) -> PanelMember | None:
    member = PanelMember.objects.filter(invitation=token).select_related("contest__rules_version").first()
    return member if member and member.is_invited else None


@transaction.atomic
def accept_invitation(member: PanelMember, user: User) -> None:
    """The link works once. A new account is stored only if it gets the seat."""
    contest = member.contest
    contest.lock()
    if user.pk and contest.panel.filter(user=user).exists():
        raise NotAllowed(_("You are already on this panel. Pass the link on to the judge it was made for."))
    if not invited_member(member.invitation):
        raise NotAllowed(_("This invitation has been used or has expired. Ask the chief judge for a new link."))
    user.is_staff = True
    if not user.get_full_name():
        user.first_name = member.name
    user.save()
    PanelMember.objects.filter(pk=member.pk).update(user=user, invitation="", invited_until=None)
    audit.record(contest, user, "member_joined", name=member.name)


def _require_a_chief(member: PanelMember, by: User | None) -> None:
    """Raising undoes the change. The administrator is exempt, being able to appoint a new chief judge."""
    chiefs = member.contest.panel.filter(role=PanelMember.Role.CHIEF, user__isnull=False)
    if by and not by.is_superuser and not chiefs.exists():
        raise NotAllowed(_("Nobody would be left to publish results. First give another chief judge access."))
