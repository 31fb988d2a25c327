"""The consents as a part of any form that takes a log. Its template is `privacy/consent_fields.html`."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from contests.intake.consent.persons import is_child, named
from contests.intake.consent.recording import Agreement, standing_words
from contests.models import Consent, Contest, Entry
from contests.models.privacy.consents import name_key
from judging.log import Operator

_NEEDED = {"required": _("Tick this box: the log cannot be taken without your consent.")}


class ParentField(forms.RegexField):
    def __init__(self, child: str, earlier: Consent | None, caption: str = "") -> None:
        self.child = child
        wanted = _("For someone under 18 a parent gives the consent. Write the parent's surname and first name.")
        super().__init__(
            r"[^\W\d_]{2}.*\s.*[^\W\d_]",
            label=_("Parent or guardian of %(child)s") % {"child": caption} if caption else _("Parent or guardian"),
            help_text=_("The full name of the one who gives the consent."),
            max_length=150,
            strip=True,
            initial=earlier.parent if earlier and earlier.is_of_the_link else "",
            error_messages={"required": wanted, "invalid": wanted},
        )

    def validate(self, value: str) -> None:
        super().validate(value)
        if set(name_key(value).split()) <= set(name_key(self.child).split()):
            raise forms.ValidationError(
                _("This is the child's own name. Write the parent's in full; if it is the very same, add “father”.")
            )


class ConsentForm(forms.Form):
    """For the crew of one log, or by call those of a coach's logs. Only a child's parent has anything to type."""

    consent = forms.BooleanField(label=_("I consent to the handling of personal data"), error_messages=_NEEDED)
    consent_to_name = forms.BooleanField(label=_("I consent to my name and sport rank in the results"), required=False)
    consent_to_ubn = forms.BooleanField(
        label=_("I consent to the publication of my checked log (UBN)"), error_messages=_NEEDED
    )

    def __init__(
        self, contest: Contest, crews: Mapping[str, Sequence[Operator]], data: Any, links: Sequence[Entry] = ()
    ) -> None:
        """`links` are the entries that these logs replace."""
        super().__init__(data, use_required_attribute=False)
        self.contest, self.people = contest, named([one for crew in crews.values() for one in crew])
        words = standing_words(*links) if links else {}
        calls = {one.full_name: call for call, crew in crews.items() for one in crew} if len(crews) > 1 else {}
        private, optional = (
            _("Only the judges see dates of birth and addresses."),
            _("Otherwise only the call is shown."),
        )
        self.fields["consent"].help_text = with_link(contest, "consent_handling", private)
        self.fields["consent_to_name"].help_text = with_link(contest, "consent_publication", optional)
        self.children = {f"parent{n}": one.full_name for n, one in enumerate(self.people, 1) if is_child(one)}
        for field, child in self.children.items():
            earlier = words.get((name_key(child), Consent.Purpose.HANDLING))
            self.fields[field] = ParentField(child, earlier, f"{child} ({calls[child]})" if child in calls else child)
        self.order_fields(list(self.children))
        # One who has answered, either way, changes their mind on the private page and not in passing.
        answers = {
            one.full_name: words.get((name_key(one.full_name), Consent.Purpose.PUBLICATION)) for one in self.people
        }
        self.withdrawn = [name for name, word in answers.items() if name and word and not word.agreed]
        if contest.publication_ground or (all(answers.values()) and set(crews) <= {link.call for link in links}):
            del self.fields["consent_to_name"]
        if not contest.rules.results.public_ubn:
            del self.fields["consent_to_ubn"]

    @property
    def names(self) -> list[str]:
        return [one.full_name for one in self.people if one.full_name]

    def agreement(self) -> Agreement:
        """Of a valid form; it goes into `Delivery.consent`."""
        parents = {child: self.cleaned_data[field] for field, child in self.children.items()}
        return Agreement(self.cleaned_data.get("consent_to_name", False), parents=parents)


def with_link(contest: Contest, route: str, words: object = "") -> str:
    """In a tab of its own, as a form would not survive leaving it."""
    url = reverse(route, args=[contest.slug])
    return format_html('{} <a href="{}" target="_blank">{}</a>', words, url, _("Read the consent"))
