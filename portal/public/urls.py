"""Routes of the public site."""

from django.urls import include, path

from portal.public import calendar, contest, home, on_the_air
from portal.public.results import bundle
from portal.public.results import page as results
from portal.public.ubn import page as ubn

urlpatterns = [
    path("", home.home, name="home"),
    path("calendar.ics", calendar.calendar, name="calendar"),
    path("contests/<slug:slug>/", contest.contest_page, name="contest"),
    path("contests/<slug:slug>/sample/", on_the_air.download_sample, name="sample_log"),
    path("contests/<slug:slug>/logs/", contest.received_logs, name="received_logs"),
    path("contests/<slug:slug>/results/", results.results, name="results"),
    path("contests/<slug:slug>/ubn/<str:call>/", ubn.public_ubn, name="ubn"),
    path("contests/<slug:slug>/bundle.zip", bundle.bundle, name="bundle"),
    path("my/<str:token>/ubn/", ubn.my_ubn, name="my_ubn"),
    path("", include("portal.public.history.urls")),
]
