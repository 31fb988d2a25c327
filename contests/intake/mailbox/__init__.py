"""Logs by e-mail: `polling` stores each letter once, `handling` takes its logs, and judges do the `settling`."""

from contests.intake.mailbox.status import address_for_logs, letters_waiting, mailbox_fault

__all__ = ["address_for_logs", "letters_waiting", "mailbox_fault"]
