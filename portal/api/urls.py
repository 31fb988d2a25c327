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
]
