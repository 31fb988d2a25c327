"""Our quicker lists are Django's own."""

import pytest
from django import forms
from django.forms.renderers import DjangoTemplates
from django.utils.translation import gettext_lazy

from portal.common.form_renderer import FormRenderer

CHOICES = [("", "—"), ('"><b>', "<i> & {0}"), (12345, 12345), (1.5, 1.5), ("log", gettext_lazy("Surname"))]


@pytest.mark.parametrize("choices", [CHOICES, [], [("Group <1>", CHOICES)]])
@pytest.mark.parametrize("kind", [forms.Select, forms.SelectMultiple])
def test_a_list_is_drawn_as_django_draws_it(kind, choices):
    widget = kind({"class": 'a"b', "required": True, "disabled": False, "data-most": 5000}, choices)
    ours, theirs = (widget.render("n<", "12345", renderer=renderer()) for renderer in (FormRenderer, DjangoTemplates))
    assert ours.split() == theirs.split()
