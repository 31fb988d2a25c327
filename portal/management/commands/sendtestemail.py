"""Django's command, with each failure told in a line."""

from typing import Any

from django.conf import settings
from django.core.management.base import CommandError
from django.core.management.commands import sendtestemail

from contests.mail.outbox import mail_is_set_up


class Command(sendtestemail.Command):
    def handle(self, *args: Any, **options: Any) -> None:
        if not mail_is_set_up():
            raise CommandError("EMAIL_HOST is not set, so no mail is sent.")
        server = f"{settings.EMAIL_HOST}:{settings.EMAIL_PORT}"
        try:
            super().handle(*args, **options)
        except (OSError, ValueError) as error:
            raise CommandError(f"{server} did not take the letter: {type(error).__name__}: {error}") from error
        self.stdout.write(f"{server} took the letter.")
