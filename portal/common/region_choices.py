"""The regions as a form offers them."""

from operator import itemgetter

from django.utils.translation import gettext as _

from contests.language import current_language
from judging.rules import Rules
from judging.rules.regions import region_codes, region_title
from judging.sport.subjects import FOREIGN


def region_choices(rules: Rules) -> list[tuple[str, str]]:
    titled = ((code, region_title(rules, code, current_language())) for code in region_codes(rules) if code != FOREIGN)
    return [*sorted(titled, key=itemgetter(1)), (FOREIGN, _("Outside Russia"))]
