"""The administrator's page for the country file."""

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from contests.models.site.countries import countries_in_force
from contests.site.countries import MOST_BYTES, load_country_file
from portal.desk.access import judge_of
from portal.desk.pages import attempt, posted


class CountryFileForm(forms.Form):
    file = forms.FileField(label=_("A newer cty.csv"))


def country_file(request: HttpRequest) -> HttpResponse:
    if not judge_of(request).is_superuser:
        raise PermissionDenied
    form = CountryFileForm(posted(request), request.FILES or None)

    def load() -> None:
        load_country_file(form.cleaned_data["file"].read(MOST_BYTES + 1))

    if form.is_valid() and attempt(request, load, _("The country file is loaded."), form):
        return redirect("admin:country_file")
    return render(request, "admin/country_file.html", {"form": form, "countries": countries_in_force()})
