"""One station's log between its arrival and its confirmation, alone or among a coach's."""

from collections.abc import Sequence

from django.http import QueryDict
from django.urls import reverse
from django.utils.functional import cached_property
from msgspec import structs

from contests.errors import NotAllowed
from contests.intake.accept import Delivery, check_call
from contests.intake.deadlines import TIME_TO_CONFIRM, time_of_receipt, timing, why_not_taken
from contests.intake.versions import standing_choices
from contests.models import Contest, Entry, Submission
from judging.advice.preview import Preview, group_options, preview
from judging.decisions import Declaration
from judging.log import LogFile
from judging.rules.regions import region_codes
from judging.typed.loading import table_of
from portal.entrant.mending import Bench
from portal.entrant.upload.confirming import SenderForm, StationForm
from portal.entrant.upload.envelope import Envelope
from portal.entrant.upload.understood import understood


class Draft:
    """`posted` is empty for a file that has just arrived. `prefix` tells a coach's stations apart."""

    def __init__(
        self, contest: Contest, envelope: Envelope, link: Entry | None, posted: QueryDict, prefix: str = ""
    ) -> None:
        self.contest, self.link, self.prefix, self.region = contest, link, prefix, envelope.region
        self.received_at = time_of_receipt(contest, envelope.arrived_at)
        self.late = timing(contest, self.received_at) == "late"
        self.not_taken = why_not_taken(contest, self.received_at, replacing=link is not None)
        self.answers = posted if f"{prefix}shown" in posted else None
        self.bench = Bench(contest, structs.replace(envelope, arrived_at=self.received_at), self._read, posted, prefix)
        files = self.bench.envelope.files
        # Answers to the old header must not overrule a corrected one.
        if self.answers and files != envelope.files and self._heading(files) != self._heading(envelope.files):
            self.answers = None
            self.bench.seen = self._read(files)

    @property
    def call(self) -> str:
        return self.bench.seen.entry.call if self.bench.seen.entry else ""

    @property
    def objection(self) -> str:
        """Why the moment or the link rules this log out, whatever its lines say."""
        try:
            check_call(self.link if self.call else None, self.call)
        except NotAllowed as refusal:
            return self.not_taken or str(refusal)
        return self.not_taken

    @cached_property
    def form(self) -> StationForm | None:
        """None for a log that cannot be taken as it is."""
        seen, rules = self.bench.seen, self.contest.rules
        if seen.entry is None or seen.refusals() or self.objection:
            return None
        return StationForm(rules, seen.entry, group_options(rules, seen), self.link, self.answers, self.prefix)

    @property
    def shown(self) -> str:
        return f"{self.bench.seen.entry.region if self.bench.seen.entry else ''}/{int(self.late)}"

    @property
    def changed(self) -> bool:
        """Nobody confirms what they were not shown: the region sets the groups, and the deadline may have passed."""
        return self.answers is not None and self.answers[f"{self.prefix}shown"] != self.shown

    @cached_property
    def table_address(self) -> str:
        """Where a typed log can be typed on, with its mends. Blank for any other."""
        envelope, claimed = self.bench.envelope, self.bench.seen.entry
        if claimed is None or envelope.channel != Submission.Channel.TYPED:
            return ""
        if envelope.steps and not table_of(self.contest.rules, envelope.files):
            return ""
        route, key = ("my_type_log", self.link.token) if self.link else ("type_log", self.contest.slug)
        return reverse(route, args=[key], query={"observer": 1} if claimed.is_observer else None)

    @cached_property
    def context(self) -> dict[str, object]:
        return understood(self.contest.rules, self.bench.seen, self.bench) | {
            "draft": self,
            "form": self.form,
            "confirm_by": self.received_at + TIME_TO_CONFIRM,
        }

    def delivery(self, sender: SenderForm, token: str) -> Delivery:
        """Of valid forms."""
        envelope, form = self.bench.envelope, self.form
        assert form is not None
        return Delivery(
            envelope.files,
            Submission.Channel(envelope.channel),
            self.received_at,
            form.declaration(),
            operators=form.operators(),
            address=form.cleaned_data.get("address", ""),
            email=sender.cleaned_data["email"],
            consent=sender.consent.agreement(),
            link=self.link,
            token=token,
            as_sent=envelope.as_sent,
            mends=envelope.steps,
        )

    def _read(self, files: Sequence[LogFile]) -> Preview:
        rules = self.contest.rules
        if self.answers is not None:
            group, region = (self.answers.get(self.prefix + name, "") for name in ("group", "region"))
        else:
            group, region = standing_choices(self.link, files) if self.link else ("", "")
            region = self.region or region
        group = group if rules.group(group) else ""
        seen = preview(rules, files, Declaration(group, late=self.late))
        if seen.entry and region != seen.entry.region and region in region_codes(rules):
            return preview(rules, files, Declaration(group, region, late=self.late))
        return seen

    def _heading(self, files: Sequence[LogFile]) -> object:
        entry = preview(self.contest.rules, files).entry
        return entry and (entry.call, entry.region, entry.header.category, entry.header.operators)
