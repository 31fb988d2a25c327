"""Routes of series, stations, statistics and maps."""

from django.urls import path

from portal.public.history import series, stations, statistics
from portal.public.maps.backdrop import backdrop

urlpatterns = [
    path("contests/<slug:slug>/statistics/", statistics.statistics, name="statistics"),
    path("series/<slug:slug>/", series.series, name="series"),
    # Printed on a season's diplomas, so it can never change.
    path("series/<slug:slug>/season/", series.season, name="season"),
    path("series/<slug:slug>/diploma.pdf", series.diploma, name="season_diploma"),
    path("series/<slug:slug>/imported/", series.imported, name="imported"),
    path("stations/", stations.find_station, name="find_station"),
    path("stations/<str:call>/", stations.station, name="station"),
    path("map.svg", backdrop, name="backdrop"),
]
