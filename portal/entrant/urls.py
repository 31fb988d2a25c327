"""Routes of the entrant's pages."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
