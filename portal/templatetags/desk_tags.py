"""Pieces of the judges' desk."""

from datetime import UTC, datetime
from typing import Any

from django import template
from django.contrib.auth.models import User
from django.template import RequestContext
from django.urls import reverse
from django.utils.translation import pgettext_lazy

from contests.language import current_language
from contests.models import Contest
from contests.setup.roles import is_chief
from judging.rules import Rules
from judging.rules.regions import region_title
from judging.rules.titles import verdict_title
from judging.verdicts import Verdict

register = template.Library()

TABS = {
    "desk": pgettext_lazy("desk tab", "Desk"),
    "desk_logs": pgettext_lazy("desk tab", "Logs"),
    "desk_mailbox": pgettext_lazy("desk tab", "Mail"),
    "desk_runs": pgettext_lazy("desk tab", "Runs"),
    "desk_pointers": pgettext_lazy("desk tab", "Review"),
    "desk_decisions": pgettext_lazy("desk tab", "Decisions"),
    "desk_protests": pgettext_lazy("desk tab", "Protests"),
    "desk_ranks": pgettext_lazy("desk tab", "Sport ranks"),
    "desk_documents": pgettext_lazy("desk tab", "Documents"),
    "desk_rules": pgettext_lazy("desk tab", "Rules"),
    "desk_panel": pgettext_lazy("desk tab", "Panel"),
    "desk_trail": pgettext_lazy("desk tab", "Audit trail"),
}


@register.inclusion_tag("desk/parts/tabs.html", takes_context=True)
def desk_tabs(context: RequestContext, contest: Contest) -> dict[str, Any]:
    """The current tab is the one with the longest address that opens the page's."""
    used = {
        "desk_mailbox": hasattr(contest, "mailbox"),
        "desk_protests": contest.publication,
        "desk_ranks": contest.rules.rank_tables,
    }
    names = {reverse(f"admin:{name}", args=[contest.slug]): name for name in TABS}
    current = max((url for url in names if context.request.path.startswith(url)), key=len, default="")
    tabs = [(url, TABS[name]) for url, name in names.items() if used.get(name, True) or url == current]
    return {"tabs": tabs, "current": current}


@register.simple_tag(takes_context=True)
def is_chief_of(context: RequestContext, contest: Contest) -> bool:
    return is_chief(context.request.user, contest)


@register.filter
def minute(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%d.%m.%Y %H:%M}"


@register.filter
def judge_name(user: User | None) -> str:
    return (user.get_full_name() or user.get_username()) if user else ""


@register.filter
def verdict_name(verdict: Verdict) -> str:
    return verdict_title(verdict, current_language())


@register.filter
def region_name(code: str, rules: Rules) -> str:
    return region_title(rules, code, current_language())


@register.filter
def squeezed_line(text: str) -> str:
    """Without a logger's padding, so that it fits a phone."""
    return " ".join(text.removeprefix("QSO:").split())
