"""The site's routes, gathered from each area."""

from django.contrib import admin
from django.urls import include, path

from portal.desk.accounts import invitation
from portal.server.health import healthz

urlpatterns = [
    path("healthz", healthz, name="healthz"),
    path("accounts/", include("portal.desk.password_reset")),
    path("invite/<slug:token>/", invitation, name="invitation"),
    path("admin/", admin.site.urls),
    path("", include("portal.api.urls")),
    path("", include("portal.public.documents.urls")),
    path("", include("portal.entrant.urls")),
    path("", include("portal.privacy.urls")),
    path("", include("portal.typed.urls")),
    path("", include("portal.public.urls")),
]
