"""Routes of the typing page. The judges' one is among the desk's."""

from django.urls import path

from portal.typed import entrants

urlpatterns = [
    path("contests/<slug:slug>/type/", entrants.type_log, name="type_log"),
    path("my/<slug:token>/type/", entrants.type_replacement, name="my_type_log"),
]
