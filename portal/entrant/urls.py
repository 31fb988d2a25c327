"""Routes of the entrant's pages."""

from django.urls import path

from portal.entrant import guide, practice
from portal.entrant.private import page, protest, resend
from portal.entrant.upload import steps

urlpatterns = [
    path("help/", guide.guide, name="help"),
    path("contests/<slug:slug>/upload/", steps.upload, name="upload"),
    path("contests/<slug:slug>/practice/", practice.practice, name="practice"),
    path("contests/<slug:slug>/link/", resend.resend_link, name="resend_link"),
    path("my/<slug:token>/", page.my_entry, name="my_entry"),
    path("my/<slug:token>/upload/", steps.replace, name="my_upload"),
    path("my/<slug:token>/versions/<int:number>/", page.settle_version, name="my_version"),
    path("my/<slug:token>/files/<int:pk>/", page.download, name="my_file"),
    path("my/<slug:token>/protest/", protest.my_protest, name="my_protest"),
]
