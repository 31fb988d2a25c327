"""Who may work on a contest. The site's administrator stands in for the chief judge of every contest."""

from django.contrib.auth.models import AnonymousUser, User
from django.db.models import QuerySet

from contests.models import Contest, PanelMember


def contests_judged_by(user: User | AnonymousUser) -> QuerySet[Contest]:
    contests = Contest.objects.select_related("rules_version")
    if not user.is_active:
        return contests.none()
    return contests if user.is_superuser else contests.filter(panel__user=user.pk)


def is_judge(user: User | AnonymousUser, contest: Contest) -> bool:
    return contests_judged_by(user).filter(pk=contest.pk).exists()


def is_chief(user: User | AnonymousUser, contest: Contest) -> bool:
    if not user.is_active:
        return False
    return user.is_superuser or contest.panel.filter(user=user.pk, role=PanelMember.Role.CHIEF).exists()


def may_set_up_contests(user: User) -> bool:
    return user.is_superuser or user.panels.filter(role=PanelMember.Role.CHIEF).exists()
