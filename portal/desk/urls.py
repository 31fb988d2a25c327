"""The desk's routes, under /admin/."""

from django.contrib import admin
from django.urls import include, path

from portal.desk import documents, mailbox, overview

contest_pages = [
    path("", overview.desk, name="desk"),
    *mailbox.urlpatterns,
    *documents.urlpatterns,
]

urlpatterns = [
    path("", admin.site.admin_view(overview.index), name="index"),
    path("contests/<slug:slug>/", include(contest_pages)),
]
