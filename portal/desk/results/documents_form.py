"""The form for the look of a contest's diplomas."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.documents.diplomas.design import MOST_SIGNATORIES, Design, Signer
from contests.documents.diplomas.pictures import Purpose, take_picture
from contests.errors import NotAllowed

Picture = tuple[forms.BoundField, forms.BoundField | None]  # the file, and the tick that removes the saved one


class PictureField(forms.FileField):
    def __init__(self, purpose: Purpose, label: str, help_text: str) -> None:
        widget = forms.FileInput({"accept": "image/png,image/jpeg,image/webp"})
        super().__init__(required=False, label=label, help_text=help_text, widget=widget)
        self.purpose: Purpose = purpose

    def clean(self, data: Any, initial: Any = None) -> bytes:
        file = super().clean(data, initial)
        try:
            return take_picture(file, self.purpose) if file else b""
        except NotAllowed as refusal:
            raise forms.ValidationError(str(refusal)) from None


class DesignForm(forms.Form):
    def __init__(self, saved: Design, *sent: Any) -> None:
        super().__init__(*sent)
        self.saved_pictures: dict[str, bytes] = {}
        logo_help = _("It goes at the top. A PNG with a transparent background looks best.")
        self._add_picture("logo", saved.logo, PictureField("logo", pgettext("diploma", "Logo"), logo_help))
        page_help = _("An upright A4 page that replaces the frame. Keep it pale, except within 25 mm of the edges.")
        page = PictureField("background", pgettext("diploma", "Background"), page_help)
        self._add_picture("background", saved.background, page)
        for slot in range(MOST_SIGNATORIES):
            signer = saved.signers[slot] if slot < len(saved.signers) else Signer("", "")
            post, name = pgettext("protocol column", "Post"), _("Initials and surname")
            self.fields[f"post{slot}"] = forms.CharField(
                label=post, max_length=100, required=False, initial=signer.post
            )
            self.fields[f"name{slot}"] = forms.CharField(label=name, max_length=60, required=False, initial=signer.name)
            ink_help = _("A scan of the signature on white paper. Without it the line is left for a pen.")
            ink = PictureField("signature", pgettext("diploma", "Signature"), ink_help)
            self._add_picture(f"signature{slot}", signer.signature, ink)

    def pictures(self) -> list[Picture]:
        return [self._shown("logo"), self._shown("background")]

    def signers(self) -> list[tuple[forms.BoundField, forms.BoundField, Picture]]:
        return [(self[f"post{n}"], self[f"name{n}"], self._shown(f"signature{n}")) for n in range(MOST_SIGNATORIES)]

    def clean(self) -> None:
        for slot in range(MOST_SIGNATORIES):
            wanted = self.cleaned_data.get(f"name{slot}") or self.cleaned_data.get(f"signature{slot}")
            if wanted and self.cleaned_data.get(f"post{slot}") == "":
                self.add_error(f"post{slot}", _("Give the post of the one who signs, such as “Chief judge”."))

    def design(self) -> Design:
        signers = tuple(
            Signer(post, self.cleaned_data[f"name{slot}"], self._chosen(f"signature{slot}"))
            for slot in range(MOST_SIGNATORIES)
            if (post := self.cleaned_data[f"post{slot}"])
        )
        return Design(self._chosen("logo"), self._chosen("background"), signers)

    def _add_picture(self, name: str, saved: bytes, field: PictureField) -> None:
        self.fields[name], self.saved_pictures[name] = field, saved
        if saved:
            self.fields[f"drop_{name}"] = forms.BooleanField(label=_("Remove the saved picture"), required=False)

    def _shown(self, name: str) -> Picture:
        return self[name], self[f"drop_{name}"] if self.saved_pictures[name] else None

    def _chosen(self, name: str) -> bytes:
        kept = b"" if self.cleaned_data.get(f"drop_{name}") else self.saved_pictures[name]
        return bytes(self.cleaned_data[name] or kept)
