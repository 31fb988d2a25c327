"""Decisions that are ready, with what they would do to the places."""

from collections.abc import Callable, Sequence
from functools import cached_property

from django.http import HttpRequest
from msgspec import structs

from contests.models import Decision, Run
from contests.models.runs import RunInputs
from contests.review.queue.effects import Effect, effect_of
from judging import decisions
from portal.desk.pages import PublishedReasonForm, attempt
from portal.desk.review.confirming import Questions, reasons_used
from portal.desk.review.decisions import tell_made


class Proposal:
    """Decisions that lack only their reason. desk/parts/proposal.html shows their effect, and asks for it."""

    def __init__(
        self, request: HttpRequest, run: Run, now: RunInputs, rulings: Sequence[decisions.Decision], reason: object = ""
    ) -> None:
        self.request, self.run, self.now, self.rulings = request, run, now, rulings
        data = request.POST if "confirm" in request.POST else None
        self.form = PublishedReasonForm(data, initial={"reason": reason})
        self.questions = Questions(run.contest, rulings, data)

    @cached_property
    def effect(self) -> Effect | None:
        replaced = [rival.decision.number for rival in self.questions.rivals if rival.must_go]
        return effect_of(self.run, self.now, self.rulings, replaced)

    @cached_property
    def reasons(self) -> list[str]:
        return reasons_used(self.run.contest)

    def confirm(self, make: Callable[[list[decisions.Decision], dict[int, bool]], list[Decision]]) -> bool:
        if not self.form.is_valid() or self.questions.unheeded:
            return False
        reasoned = [structs.replace(ruling, reason=self.form.cleaned_data["reason"]) for ruling in self.rulings]
        return attempt(
            self.request, lambda: tell_made(self.request, make(reasoned, self.questions.replace)), "", self.form
        )
