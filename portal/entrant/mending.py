"""Mend a log while it is on the page: a fault of the whole log at one press, a line or the whole text by hand."""

import re
from collections.abc import Callable, Sequence
from datetime import timedelta
from statistics import median_low
from typing import NamedTuple

from django.http import QueryDict
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext as _
from msgspec import structs

from contests.intake.deadlines import timing
from contests.language import current_language
from contests.models import Contest
from judging.advice.preview import Preview
from judging.findings import Finding, Refused
from judging.log import LogFile
from judging.mending.offers import Offer, mend, offer_for
from judging.mending.text import lines_in, text_of, with_lines, with_text
from judging.sport.clock import to_moment
from judging.words import explain, explain_with_line, say
from portal.entrant.upload.envelope import Envelope

MOST_LINES_AT_ONCE = 20
# A phone cannot be expected to scroll through more.
_LONGEST_TEXT = 2**19
_OPEN_LINES = re.compile(r"lines-([0-9]{1,2})((?:-[0-9]{1,6})+)")
_DAY = timedelta(days=1)
_BY_HAND = Finding("mend_by_hand_done", "repair")


class Box(NamedTuple):
    """One text field of an open editor."""

    name: str
    label: str
    text: str


class Bench:
    """Does what the page's button `do` asked for. Nothing is stored: the result travels on in the envelope."""

    def __init__(
        self,
        contest: Contest,
        envelope: Envelope,
        read: Callable[[Sequence[LogFile]], Preview],
        posted: QueryDict,
        prefix: str = "",
    ) -> None:
        self.contest, self.envelope, self.read, self.posted, self.prefix = contest, envelope, read, posted, prefix
        self.seen, self.error = read(envelope.files), ""
        step = posted.get(f"{prefix}do", "")
        # `editor` is the value of the button that opened it.
        self.editor = posted.get(f"{prefix}editor", "")
        # What was typed is kept whichever button is pressed, so that it cannot be left out of the log unnoticed.
        if step not in ("cancel", "undo"):
            self._save()
        self.worked_on = bool(step or self.error)
        if not self.error:
            self.editor = step if step == "text" or _OPEN_LINES.fullmatch(step) else ""
        if step == "undo" and envelope.as_sent:
            self.envelope = structs.replace(envelope, files=envelope.as_sent, as_sent=[], steps=[])
            self.seen = read(envelope.as_sent)
        elif step.startswith("mend-") and not self.error:
            self.take_offer(step.removeprefix("mend-"))

    @property
    def offer(self) -> Offer | None:
        return offer_for(self.contest.rules, self.seen)

    def take_offer(self, kind: str) -> None:
        if (offer := self.offer) and offer.kind == kind:
            try:
                self._adopt(*mend(self.contest.rules, self.seen, offer, self.posted.get(f"{self.prefix}answer", "")))
            except Refused as refusal:
                self.error = " ".join(explain(finding, current_language()) for finding in refusal.findings)

    @cached_property
    def by_hand(self) -> bool:
        """A file keeps its time of arrival, so its contacts must not change once a deadline has gone by."""
        now, arrived = (timing(self.contest, moment) for moment in (timezone.now(), self.envelope.arrived_at))
        return self.seen.entry is not None and now == arrived

    @property
    def other_contests(self) -> list[Contest]:
        """Those held when a log of another date was kept."""
        entry = self.seen.entry
        if entry is None or all(remark.finding.code != "other_date" for remark in self.seen.refusals()):
            return []
        moment = to_moment(median_low(line.time for line in entry.lines if line.call))
        near = Contest.objects.filter(rules_version__starts_at__range=(moment - 3 * _DAY, moment + _DAY))
        others = near.exclude(pk=self.contest.pk).select_related("rules_version").order_by("slug")
        return [other for other in others if other.outline.start - _DAY / 2 <= moment < other.outline.end + _DAY / 2]

    @property
    def has_short_text(self) -> bool:
        return sum(len(file.data) for file in self.envelope.files) <= _LONGEST_TEXT

    @property
    def boxes(self) -> list[Box]:
        """After a refused edit they hold what was typed."""
        boxes = self._boxes() if self.by_hand else []
        return [box._replace(text=self.posted.get(box.name, box.text)) for box in boxes] if self.error else boxes

    @property
    def steps(self) -> list[str]:
        return [explain(step, current_language()) for step in self.envelope.steps]

    @property
    def sealed(self) -> str:
        return self.envelope.seal(self.contest)

    def _boxes(self) -> list[Box]:
        files = self.envelope.files
        if self.editor == "text":
            return [Box(f"{self.prefix}text-{index}", file.name, text_of(file)) for index, file in enumerate(files)]
        return [
            Box(f"{self.prefix}line-{number}", _("Line %(number)s") % {"number": number}, text)
            for number, text in self._open_lines()[1].items()
        ]

    def _open_lines(self) -> tuple[int, dict[int, str]]:
        chosen = _OPEN_LINES.fullmatch(self.editor)
        if not chosen or int(chosen[1]) >= len(self.envelope.files):
            return 0, {}
        texts, numbers = lines_in(self.envelope.files[int(chosen[1])]), map(int, chosen[2].split("-")[1:])
        return int(chosen[1]), {number: texts[number - 1] for number in numbers if 0 < number <= len(texts)}

    def _save(self) -> None:
        boxes, files = self._boxes(), list(self.envelope.files)
        typed = [self.posted.get(box.name, box.text).replace("\r\n", "\n") for box in boxes]
        if typed == [box.text for box in boxes]:
            return
        if not self.by_hand:
            self.error = _("The deadline has just passed, so the lines can no longer be changed.")
        elif self.editor == "text":
            self._adopt([with_text(file, text) for file, text in zip(files, typed, strict=True)], _BY_HAND)
        else:
            index, lines = self._open_lines()
            files[index] = with_lines(files[index], dict(zip(lines, typed, strict=True)))
            self._adopt(files, _BY_HAND)

    def _adopt(self, files: list[LogFile], step: Finding) -> None:
        seen, envelope = self.read(files), self.envelope
        if seen.entry is None:
            self.error = " ".join(explain_with_line(one.finding, current_language()) for one in seen.refusals())
            return
        steps = envelope.steps + [step] * (step not in envelope.steps)
        self.envelope = structs.replace(envelope, files=files, as_sent=envelope.as_sent or envelope.files, steps=steps)
        self.seen = seen


def offer_in_words(offer: Offer | None) -> dict[str, object]:
    if offer is None:
        return {}
    language, zones = current_language(), offer.kind == "clock"
    return {
        "kind": offer.kind,
        "sentence": say(f"mend_{offer.kind}", language, **offer.values),
        "button": say(f"mend_{offer.kind}_button", language, **offer.values),
        "question": {"clock": _("The log's time zone"), "district": _("Your district")}.get(offer.kind, ""),
        "answer": offer.answer,
        "choices": [(choice, _zone(int(choice)) if zones else choice) for choice in offer.choices],
    }


def _zone(hours: int) -> str:
    moscow = _("Moscow time") + f"{hours - 3:+}" * (hours != 3)
    return (f"UTC{hours:+} ({moscow})" if 2 <= hours <= 12 else f"UTC{hours:+}").replace("-", "−")
