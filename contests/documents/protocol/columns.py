"""The columns that the papers' tables choose from."""

from django.utils.translation import pgettext

from contests.documents.protocol.tables import Column
from judging.rules import Rules


def column(name: str) -> Column:
    kind, title = {
        "place": ("place", pgettext("protocol column", "Place")),
        "call": ("call", pgettext("protocol column", "Call")),
        "group": ("call", pgettext("protocol column", "Group")),
        "people": ("text", pgettext("protocol column", "Operators")),
        "born": ("date", pgettext("protocol column", "Date of birth")),
        "rank": ("rank", pgettext("protocol column", "Sport rank")),
        "subject": ("subject", pgettext("protocol column", "Federal subject")),
        "claimed": ("count", pgettext("protocol column", "Contacts claimed")),
        "credited": ("count", pgettext("protocol column", "Contacts credited")),
        "score": ("score", pgettext("protocol column", "Score")),
        "achieved": ("achieved", pgettext("protocol column", "Rank achieved")),
        "reason": ("text", pgettext("protocol column", "Reason")),
        "team": ("text", pgettext("protocol column", "Team")),
        "filed": ("date", pgettext("protocol column", "Filed")),
        "protest": ("text", pgettext("protocol column", "The protest")),
        "outcome": ("outcome", pgettext("protocol column", "Outcome")),
        "answer": ("text", pgettext("protocol column", "The panel's answer")),
        "post": ("post", pgettext("protocol column", "Post")),
        "name": ("text", pgettext("protocol column", "Full name")),
        "category": ("date", pgettext("protocol column", "Judging category")),
        "town": ("town", pgettext("protocol column", "Town or region")),
        "number": ("date", pgettext("protocol column", "Number")),
        "serial": ("place", pgettext("protocol column", "No.")),
        "change": ("text", pgettext("protocol column", "The change")),
        "figure": ("text", pgettext("protocol column", "Figure")),
        "age": ("text", pgettext("protocol column", "Age")),
        "men": ("score", pgettext("protocol column", "Men")),
        "women": ("score", pgettext("protocol column", "Women")),
        "sexless": ("score", pgettext("protocol column", "Sex not stated")),
        "total": ("score", pgettext("protocol column", "In all")),
        "winner": ("subject", pgettext("protocol column", "Call or team")),
        "prizes": ("subject", pgettext("protocol column", "Awards")),
        "item": ("text", pgettext("protocol column", "Item")),
        "pieces": ("score", pgettext("protocol column", "Quantity")),
    }[name]
    return Column(kind, title)


def unused_columns(rules: Rules) -> list[Column]:
    """Those that would be blank, or the same in every row."""
    return columns("achieved" * (not rules.rank_tables) + " group" * (not rules.groups[1:]))


def columns(names: str) -> list[Column]:
    return [column(name) for name in names.split()]
