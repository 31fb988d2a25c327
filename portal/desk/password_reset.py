"""A judge's forgotten password: Django's own flow, with our pages and our outbox."""

import time
from typing import Any

from axes.utils import reset as lift_lockout
from django.contrib.auth import forms, views
from django.http import HttpResponse
from django.template.loader import render_to_string
from django.urls import path
from django.utils.translation import gettext as _

from contests.links import site_link
from contests.mail.outbox import mail_is_set_up, queue_mail

SECONDS_BETWEEN_LETTERS = 600


class RequestForm(forms.PasswordResetForm):
    def send_mail(self, subject_template: str, body_template: str, context: Any, *args: Any, **kwargs: Any) -> None:  # type: ignore[override]
        user = context["user"]
        link = site_link("password_reset_confirm", context["uid"], context["token"])
        body = render_to_string(body_template, {"link": link, "login": user.get_username()})
        # The key stops a stranger from flooding the judge's mailbox.
        once = f"password:{user.pk}:{user.password}:{time.time() // SECONDS_BETWEEN_LETTERS}"
        queue_mail(user.email, _("A new password for Radiozachet"), body, once=once)


class RequestView(views.PasswordResetView):
    form_class = RequestForm
    template_name = "accounts/reset_request.html"
    email_template_name = "accounts/reset_letter.txt"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(mail_is_set_up=mail_is_set_up(), **kwargs)


class NewPasswordView(views.PasswordResetConfirmView):
    template_name = "accounts/reset_new_password.html"

    def form_valid(self, form: Any) -> HttpResponse:
        lift_lockout(username=form.user.get_username())
        return super().form_valid(form)


urlpatterns = [
    path("forgot/", RequestView.as_view(), name="admin_password_reset"),
    path(
        "forgot/sent/",
        views.PasswordResetDoneView.as_view(template_name="accounts/reset_sent.html"),
        name="password_reset_done",
    ),
    path("reset/<uidb64>/<token>/", NewPasswordView.as_view(), name="password_reset_confirm"),
    path(
        "password-set/",
        views.PasswordResetCompleteView.as_view(template_name="accounts/reset_done.html"),
        name="password_reset_complete",
    ),
]
