"""Country files. Each is kept for good, so that an old run is judged and shown by the one that it used."""

import hashlib

from django.db import models
from django.utils import timezone

from judging.sport.countries import Countries, packaged_countries

_parsed: dict[str, Countries] = {}


class CountryFile(models.Model):
    digest = models.CharField(max_length=64, unique=True)
    version = models.CharField(max_length=8, blank=True)
    data = models.BinaryField()
    loaded_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.version

    @classmethod
    def keep(cls, countries: Countries) -> "CountryFile":
        digest, values = (
            hashlib.sha256(countries.data).hexdigest(),
            {"version": countries.version, "data": countries.data},
        )
        return cls.objects.defer("data").get_or_create(digest=digest, defaults=values)[0]

    @classmethod
    def loaded(cls) -> "CountryFile | None":
        """The newest, unless the program has since been upgraded and brings a newer one itself."""
        newer = cls.objects.defer("data").filter(version__gte=packaged_countries().version)
        return newer.order_by("version", "loaded_at").last()

    @classmethod
    def in_force(cls) -> "CountryFile":
        return cls.loaded() or cls.keep(packaged_countries())

    @property
    def countries(self) -> Countries:
        if self.digest not in _parsed:
            _parsed[self.digest] = Countries(bytes(self.data))
        return _parsed[self.digest]


def countries_in_force() -> Countries:
    return loaded.countries if (loaded := CountryFile.loaded()) else packaged_countries()
