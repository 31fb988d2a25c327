"""Django draws each option of a list with two templates, and the list of regions alone has ninety."""

from collections.abc import Mapping
from typing import Any

from django.forms.renderers import DjangoTemplates
from django.http import HttpRequest
from django.utils.formats import localize
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

_SELECT = "django/forms/widgets/select.html"


class FormRenderer(DjangoTemplates):
    def render(self, template_name: str, context: dict[str, Any], request: HttpRequest | None = None) -> str:
        if template_name != _SELECT or any(title for title, _, _ in context["widget"]["optgroups"]):
            return super().render(template_name, context, request)
        widget = context["widget"]
        options = (
            (option["value"], _attributes(option["attrs"]), localize(option["label"]))
            for _, group, _ in widget["optgroups"]
            for option in group
        )
        listed = format_html_join("\n", '<option value="{}"{}>{}</option>', options)
        return format_html('<select name="{}"{}>\n{}\n</select>', widget["name"], _attributes(widget["attrs"]), listed)


def _attributes(given: Mapping[str, object]) -> SafeString:
    parts = (
        format_html(" {}" if value is True else ' {}="{}"', name, value)
        for name, value in given.items()
        if value is not False
    )
    return SafeString("".join(parts))
