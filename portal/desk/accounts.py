"""A judge's own account, and the invitation link that makes one."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm, UserCreationForm
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from contests.setup.panel import accept_invitation, invited_member
from portal.desk.access import judge_of
from portal.desk.pages import attempt, go_to, posted

_EMAIL_HELP = _("Only for setting a new password if you forget yours.")
_PASSWORD_HELP = _("At least 8 characters, not only digits, and not a common word.")


class AccountForm(forms.ModelForm[User]):
    class Meta:
        model = User
        fields = ["first_name", "email"]
        labels = {"first_name": _("Your name in the audit trail")}
        help_texts = {"email": _EMAIL_HELP}


class NewAccountForm(UserCreationForm[User]):
    class Meta:
        model = User
        fields = ["username", "email"]
        labels = {"username": _("Login")}
        help_texts = {"username": _("Your call will do. No spaces."), "email": _EMAIL_HELP}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password1"].help_text, self.fields["password2"].help_text = _PASSWORD_HELP, ""


def account(request: HttpRequest) -> HttpResponse:
    form = AccountForm(posted(request), instance=judge_of(request))
    if form.is_valid():
        form.save()
        messages.success(request, _("Your account is saved."))
        return redirect("admin:index")
    return render(request, "admin/account.html", {"form": form})


def password(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(judge_of(request), posted(request))
    form.fields["new_password1"].help_text, form.fields["new_password2"].help_text = _PASSWORD_HELP, ""
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, _("Your password is changed."))
        return redirect("admin:index")
    return render(request, "admin/password.html", {"form": form})


def invitation(request: HttpRequest, token: str) -> HttpResponse:
    """Opening the link changes nothing: mail scanners and messengers open links too."""
    if (member := invited_member(token)) is None:
        return render(request, "admin/invitation.html", status=404)
    known = request.user.is_authenticated
    form = forms.Form(posted(request)) if known else NewAccountForm(posted(request))
    if form.is_valid():
        user = form.save(commit=False) if isinstance(form, NewAccountForm) else judge_of(request)
        if attempt(request, lambda: accept_invitation(member, user), _("You are on the panel now."), form):
            if not known:
                login(request, user, "django.contrib.auth.backends.ModelBackend")
            return go_to(member.contest, "desk")
    return render(request, "admin/invitation.html", {"member": member, "form": form})
