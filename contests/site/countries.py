"""The administrator loads a newer country file."""

from django.utils import timezone
from django.utils.translation import gettext as _

from contests.errors import NotAllowed
from contests.models.site.countries import CountryFile, countries_in_force
from judging.sport.countries import BadCountryFile, Countries

MOST_BYTES = 2_000_000
# The list has had over 330 for decades, so a file with fewer has been cut short.
_FEWEST_COUNTRIES = 330


def load_country_file(data: bytes) -> CountryFile:
    if len(data) > MOST_BYTES:
        raise NotAllowed(_("The file is too large to be cty.csv."))
    try:
        countries = Countries(data)
    except BadCountryFile as error:
        advice = _("Line %(line)s is not a line of cty.csv. Take the file of that very name: cty.dat will not do.")
        raise NotAllowed(advice % {"line": error.line}) from error
    if len(countries.names) < _FEWEST_COUNTRIES or not countries.version:
        raise NotAllowed(_("The file is not whole: it lacks some countries, or its date. Download it again."))
    if countries.version < countries_in_force().version:
        raise NotAllowed(_("This file is of %(date)s, and older than the one in use.") % {"date": countries.date})
    file = CountryFile.keep(countries)
    CountryFile.objects.filter(pk=file.pk).update(loaded_at=timezone.now())
    return file
