"""The panel of judges: who signs the protocol, and who may work on the contest."""

import re
from collections.abc import Iterable

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from contests.models.contest import Contest


class Grade(models.IntegerChoices):
    """A judge's category, highest first."""

    NATIONAL = 0, pgettext_lazy("judging category", "all-Russian or international")
    FIRST = 1, pgettext_lazy("judging category", "first")
    SECOND = 2, pgettext_lazy("judging category", "second")
    THIRD = 3, pgettext_lazy("judging category", "third")
    OTHER = 4, pgettext_lazy("judging category", "another, or none")


_SPELLINGS = {
    Grade.NATIONAL: r"(?:СС?)?[ВМ]К|ВСЕРОС.*|ВСЕСОЮЗ.*|МЕЖДУНАР.*",
    Grade.FIRST: r"(?:СС?)?[1I]Я?(?:К|КАТ.*)?|ПЕРВ.*",
    Grade.SECOND: r"(?:СС?)?(?:2|II)Я?(?:К|КАТ.*)?|ВТОР.*",
    Grade.THIRD: r"(?:СС?)?(?:3|III)Я?(?:К|КАТ.*)?|ТРЕТ.*",
}
_LOOK_ALIKES = str.maketrans("CBKM", "СВКМ")


def grade_of(category: str) -> Grade:
    """Of a category as judges write it: ССВК, СС1К, 2 кат., первая."""
    plain = re.sub(r"\W|СПОРТИВНЫЙ|СУДЬЯ", "", category.upper().translate(_LOOK_ALIKES))
    return next((grade for grade, spelling in _SPELLINGS.items() if re.fullmatch(spelling, plain)), Grade.OTHER)


class PanelMember(models.Model):
    class Role(models.TextChoices):
        CHIEF = "chief", _("Chief judge")
        SECRETARY = "secretary", _("Chief secretary")
        DEPUTY = "deputy", _("Deputy chief judge")
        JUDGE = "judge", _("Judge")

    # What the papers say of a member.
    PARTICULARS = ("name", "role", "post", "category", "town", "number")

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="panel")
    name = models.CharField(_("full name"), max_length=150)
    role = models.CharField(_("role"), max_length=10, choices=Role, default=Role.JUDGE)
    # Printed in place of the role, which only says who signs and who publishes.
    post = models.CharField(_("post in the protocol"), max_length=100, blank=True)
    category = models.CharField(_("judging category"), max_length=20, blank=True)
    town = models.CharField(_("town or region"), max_length=60, blank=True)
    number = models.CharField(_("number in the federation"), max_length=20, blank=True)
    # A member without an account only stands in the protocol.
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="panels")
    # The secret part of the link that gives this seat to an account. Blank once it is used or withdrawn.
    invitation = models.CharField(max_length=40, blank=True)
    invited_until = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "user"], name="one_seat_per_user")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def in_order(cls, members: Iterable["PanelMember"]) -> list["PanelMember"]:
        return sorted(members, key=lambda member: (cls.Role.values.index(member.role), member.pk))

    @property
    def title(self) -> str:
        return self.post or str(self.get_role_display())

    @property
    def has_unknown_category(self) -> bool:
        return bool(self.category) and grade_of(self.category) == Grade.OTHER

    @property
    def is_invited(self) -> bool:
        return bool(self.invitation) and self.invited_until is not None and timezone.now() < self.invited_until
