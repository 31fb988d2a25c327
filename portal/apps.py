"""The portal as a Django app, for its commands, template tags and checks."""

from django.apps import AppConfig
from django.core import checks


class PortalConfig(AppConfig):
    name = "portal"

    def ready(self) -> None:
        from portal.server.checks import check_production, check_settings

        checks.register(check_settings)
        checks.register(check_production, deploy=True)
