"""The panel of judges: who signs the protocol, and who may work on the contest."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from contests.models.contest import Contest


class PanelMember(models.Model):
    class Role(models.TextChoices):
        CHIEF = "chief", _("Chief judge")
        SECRETARY = "secretary", _("Chief secretary")
        DEPUTY = "deputy", _("Deputy chief judge")
        JUDGE = "judge", _("Judge")

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="panel")
    name = models.CharField(_("full name"), max_length=150)
    role = models.CharField(_("role"), max_length=10, choices=Role, default=Role.JUDGE)
    category = models.CharField(_("judging category"), max_length=20, blank=True)
    # A member without an account only stands in the protocol.
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="panels")
    # The secret part of the link that gives this seat to an account. Blank once it is used or withdrawn.
    invitation = models.CharField(max_length=40, blank=True)
    invited_until = models.DateTimeField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "user"], name="one_seat_per_user")]

    def __str__(self) -> str:
        return self.name

    @property
    def is_invited(self) -> bool:
        return bool(self.invitation) and self.invited_until is not None and timezone.now() < self.invited_until
