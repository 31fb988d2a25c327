"""Routes of the downloads."""

from django.urls import include, path

from portal.public.documents import diplomas, protocol

contest_documents = [
    path("protocol/", protocol.page, name="protocol"),
    path("protocol.pdf", protocol.pdf, name="protocol_pdf"),
    path("results.xlsx", protocol.xlsx, name="results_xlsx"),
    path("results.csv", protocol.csv, name="results_csv"),
    path("diplomas/<str:call>.pdf", diplomas.diploma, name="diploma"),
    # Printed on diplomas, so it can never change.
    path("awards/<int:number>/<slug:kind>/<str:call>/", diplomas.award, name="award"),
]

urlpatterns = [
    path("contests/<slug:slug>/", include(contest_documents)),
    path("my/<slug:token>/diploma.pdf", diplomas.my_diploma, name="my_diploma"),
]
