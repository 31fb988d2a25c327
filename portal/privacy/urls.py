"""Routes of the pages about personal data."""

from django.urls import path

from portal.privacy.answering import my_consents
from portal.privacy.policy import consent, policy

urlpatterns = [
    path("privacy/", policy, name="privacy"),
    path("contests/<slug:slug>/consent/handling/", consent, {"purpose": "handling"}, "consent_handling"),
    path("contests/<slug:slug>/consent/publication/", consent, {"purpose": "publication"}, "consent_publication"),
    path("my/<slug:token>/consent/", my_consents, name="my_consents"),
]
