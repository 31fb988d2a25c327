"""The operator of personal data, in the law's sense: whoever runs the site."""

from django.core.validators import RegexValidator
from django.db import models
from django.utils.translation import gettext_lazy as _


class DataOperator(models.Model):
    """A site has one row, or none until the administrator enters it."""

    name = models.CharField(_("the operator's full name"), max_length=300)
    address = models.CharField(_("the operator's address"), max_length=300)
    inn = models.CharField(
        _("taxpayer number (ИНН)"),
        max_length=12,
        blank=True,
        validators=[RegexValidator(r"^([0-9]{10}|[0-9]{12})\Z", _("An ИНН has 10 or 12 digits."))],
    )
    ogrn = models.CharField(
        _("registration number (ОГРН)"),
        max_length=15,
        blank=True,
        validators=[RegexValidator(r"^([0-9]{13}|[0-9]{15})\Z", _("An ОГРН has 13 or 15 digits."))],
    )
    email = models.EmailField(_("e-mail for requests about personal data"))
    hosting = models.CharField(_("where the database is kept"), max_length=300, blank=True)
    addendum = models.TextField(_("the operator's own additions to the policy"), max_length=10_000, blank=True)

    def __str__(self) -> str:
        return self.name

    @property
    def particulars(self) -> str:
        numbers = (f"{title} {number}" for title, number in (("ИНН", self.inn), ("ОГРН", self.ogrn)) if number)
        return ", ".join((self.name, self.address, *numbers))
