"""Routes of the entrant's pages."""

from django.urls import path

from portal.entrant import device, guide, practice
from portal.entrant.club import page as club
from portal.entrant.private import correcting, page, protest, resend
from portal.entrant.upload import steps

urlpatterns = [
    path("help/", guide.guide, name="help"),
    path("contests/<slug:slug>/upload/", steps.upload, name="upload"),
    path("contests/<slug:slug>/practice/", practice.practice, name="practice"),
    path("contests/<slug:slug>/link/", resend.resend_link, name="resend_link"),
    path("my/", device.my_logs, name="my_logs"),
    path("my/club/<slug:token>/", club.my_club, name="my_club"),
    path("my/club/<slug:token>/upload/", steps.add_to_club, name="my_club_upload"),
    path("my/<slug:token>/correct/", correcting.correct, name="my_correction"),
    path("my/<slug:token>/files/as-sent/<int:pk>/", page.download_as_sent, name="my_original"),
    path("my/<slug:token>/", page.my_entry, name="my_entry"),
    path("my/<slug:token>/upload/", steps.replace, name="my_upload"),
    path("my/<slug:token>/versions/<int:number>/", page.settle_version, name="my_version"),
    path("my/<slug:token>/files/<int:pk>/", page.download, name="my_file"),
    path("my/<slug:token>/protest/", protest.my_protest, name="my_protest"),
]
