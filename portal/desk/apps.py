"""Puts the desk in place of Django's stock admin site."""

from django.contrib.admin.apps import SimpleAdminConfig


class DeskConfig(SimpleAdminConfig):
    """Discovers no `admin` modules: no table is ever edited directly, so every change goes through the workflow."""

    default_site = "portal.desk.site.DeskSite"
