"""What an entrant needs at the radio: when, where, what to send, what scores, and how a log looks."""

from functools import lru_cache

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from contests.language import current_language
from contests.models import Contest
from judging.log import LogFile
from judging.rules import parse_rules
from judging.rules.description import air, scoring_in_words
from judging.rules.description.wording import Wording
from judging.rules.titles import field_title
from judging.typed.sample import sample_exchanges, sample_log
from portal.common.caching import revalidated
from portal.common.downloads import as_attachment
from portal.common.lookups import contest_or_404
from portal.templatetags.contest_tags import last_minute


def on_the_air(contest: Contest) -> dict[str, object]:
    rules, language, sample = contest.rules, current_language(), _sample_of(contest)
    words, exchanges = Wording(rules, language), sample_exchanges(rules)
    last, others = last_minute(rules.period.end), _("Everybody else") * (len(exchanges) > 1)
    return {
        "last_minute": f"{last:%H:%M}" if last.date() == rules.period.start.date() else f"{last:%d.%m %H:%M}",
        "tours": list(air.time(rules, words))[1:],
        "where": list(air.where_to_call(rules, words)),
        "exchanges": [
            (words.regions(regions) or others, [(field_title(field, language), value) for field, value in parts])
            for regions, parts in exchanges
        ],
        "scoring": scoring_in_words(rules, language, observer=False),
        "sample": sample,
        "sample_text": sample.data.decode() if sample else "",
    }


@revalidated
def download_sample(request: HttpRequest, slug: str) -> HttpResponse:
    if sample := _sample_of(contest_or_404(slug)):
        return as_attachment(sample.name, sample.data)
    raise Http404


def _sample_of(contest: Contest) -> LogFile | None:
    assert contest.rules_version is not None
    return _sample(contest.rules_version.text)


@lru_cache(maxsize=64)
def _sample(rules_text: str) -> LogFile | None:
    return sample_log(parse_rules(rules_text))
