"""Routes of the downloads."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
