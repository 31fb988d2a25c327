"""Our quicker lists and fields are what Django and crispy would draw."""

import re
from importlib.resources import files

import pytest
from django import forms
from django.forms.renderers import DjangoTemplates
from django.template import engines
from django.template.loader import get_template
from django.utils.translation import gettext_lazy

from portal.common.form_renderer import FormRenderer

CHOICES = [("", "—"), ('"><b>', "<i> & {0}"), (12345, 12345), (1.5, 1.5), ("log", gettext_lazy("Surname"))]


@pytest.mark.parametrize("choices", [CHOICES, [], [("Group <1>", CHOICES)]])
@pytest.mark.parametrize("kind", [forms.Select, forms.SelectMultiple])
def test_a_list_is_drawn_as_django_draws_it(kind, choices):
    widget = kind({"class": 'a"b', "required": True, "disabled": False, "data-most": 5000}, choices)
    ours, theirs = (widget.render("n<", "12345", renderer=renderer()) for renderer in (FormRenderer, DjangoTemplates))
    assert ours.split() == theirs.split()


class EveryKind(forms.Form):
    text = forms.CharField(label="<Call>", help_text="As on the air")
    optional = forms.CharField(label="", required=False, widget=forms.Textarea)
    hidden = forms.CharField(widget=forms.HiddenInput)
    tick = forms.BooleanField(help_text="Needed")
    one = forms.ChoiceField(choices=CHOICES)
    radio = forms.ChoiceField(choices=CHOICES, widget=forms.RadioSelect, help_text="Choose")
    ticks = forms.MultipleChoiceField(choices=CHOICES, widget=forms.CheckboxSelectMultiple, required=False, label="")
    file = forms.FileField()


@pytest.mark.parametrize("data", [None, {}])
@pytest.mark.parametrize("name", EveryKind.base_fields)
def test_a_field_is_drawn_as_crispy_draws_it(name, data):
    def drawn(template):
        context = {"field": EveryKind(data)[name], "form_show_errors": True, "form_show_labels": True}
        return re.sub(r"\s*([<>])\s*", r"\1", " ".join(template.render(context).split()))

    original = (files("crispy_bootstrap5") / "templates" / "bootstrap5" / "field.html").read_text()
    assert drawn(get_template("bootstrap5/field.html")) == drawn(engines["django"].from_string(original))
