"""The desk's documents pages."""

from django.urls import URLPattern

urlpatterns: list[URLPattern] = []
