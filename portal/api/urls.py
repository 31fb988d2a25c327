"""Routes of the API."""

from django.urls import path

from portal.api import views

urlpatterns = [
    path("api/v1/", views.index, name="api"),
    path("api/v1/openapi.json", views.description, name="api_description"),
    path("api/v1/contests/", views.contests, name="api_contests"),
    path("api/v1/contests/<slug:slug>/", views.contest, name="api_contest"),
    path("api/v1/contests/<slug:slug>/results/", views.results, name="api_results"),
    path("api/v1/contests/<slug:slug>/ubn/<str:call>/", views.ubn, name="api_ubn"),
    path("api/v1/contests/<slug:slug>/ubn/<str:call>/comparison/", views.comparison, name="api_comparison"),
    path("api/v1/contests/<slug:slug>/statistics/", views.statistics, name="api_statistics"),
    path("api/v1/series/", views.all_series, name="api_all_series"),
    path("api/v1/series/<slug:slug>/", views.series, name="api_series"),
    path("api/v1/series/<slug:slug>/season/", views.season, name="api_season"),
    path("api/v1/series/<slug:slug>/imported/", views.imported, name="api_imported"),
    path("api/v1/stations/", views.stations, name="api_stations"),
    path("api/v1/stations/<str:call>/", views.station, name="api_station"),
]
