"""The regions as a form offers them."""

from operator import itemgetter

from django.utils.translation import gettext as _

from contests.language import current_language
from judging.regions import FOREIGN, region_codes, region_title
from judging.rules import Rules


def region_choices(rules: Rules) -> list[tuple[str, str]]:
    titled = ((code, region_title(rules, code, current_language())) for code in region_codes(rules) if code != FOREIGN)
    return [*sorted(titled, key=itemgetter(1)), (FOREIGN, _("Outside Russia"))]
