"""One visit to a mailbox: first the new letters, then those that the server would not hand over before."""

import time
from contextlib import suppress
from datetime import timedelta

import msgspec
from django.utils import timezone

from contests.intake.mailbox.letter.contents import contents_of
from contests.intake.mailbox.letter.parsing import Parsed, fingerprint_of
from contests.intake.mailbox.server.faults import Fault
from contests.intake.mailbox.server.imap import BROKEN_OFF, Listed, Session
from contests.intake.mailbox.status import Withheld, reading_window, withheld_letters
from contests.models import Letter, Mailbox

MAX_LETTER_BYTES = 20 * 2**20
KEPT_OF_A_LARGER_ONE = 64 * 2**10
# What is left over waits for the next turn, so that other mailboxes get theirs.
TURN_SECONDS = 30
TURN_BYTES = 100 * 2**20
QUICK_TRIES = 3
PAUSE_BETWEEN_LATER_TRIES = timedelta(minutes=10)


class Turn:
    def __init__(self, mailbox: Mailbox, session: Session) -> None:
        self.mailbox, self.session, self.started = mailbox, session, timezone.now()
        self.first, self.end = reading_window(mailbox)
        self.stop_at, self.bytes_left = time.monotonic() + TURN_SECONDS, TURN_BYTES
        self.withheld = withheld_letters(mailbox)
        self.unfinished = False

    def read_folders(self) -> None:
        mailbox, row = self.mailbox, Mailbox.objects.filter(pk=self.mailbox.pk)
        faults = []
        try:
            folders = list(dict.fromkeys([mailbox.folder, *self.session.spam_folders()]))
            self.withheld = [letter for letter in self.withheld if letter.folder in folders]
            for folder in folders:
                try:
                    self._read(folder)
                except Fault as fault:  # of this folder alone
                    faults.append(fault)
            if not (faults or self.unfinished):
                row.update(read_at=self.started)
            # The mailbox has been read, even if one of these breaks the connection every time.
            with suppress(Fault, *BROKEN_OFF):
                self._ask_again()
        finally:
            row.update(positions=mailbox.positions, withheld_data=msgspec.to_builtins(self.withheld))
        if faults:
            raise faults[0]

    def _open(self, folder: str) -> int:
        """Returns the last UID read there. It holds only for the very folder, and dates, that it was reached with."""
        mailbox, validity = self.mailbox, self.session.open_folder(folder)
        account = f"{mailbox.host} {mailbox.port} {mailbox.username or mailbox.address}"
        scope = f"{account} {validity} {self.first} {self.end} {'all' if folder == mailbox.folder else 'logs'}"
        if mailbox.positions.get(folder, ("", 0))[0] != scope:
            mailbox.positions[folder] = (scope, 0)
            self.withheld = [letter for letter in self.withheld if letter.folder != folder]
        return int(mailbox.positions[folder][1])

    def _read(self, folder: str) -> None:
        positions = self.mailbox.positions
        for listed in self.session.letters_after(self._open(folder)):
            if (wanted := self._is_wanted(listed)) and self._is_over():
                self.unfinished = True
                return
            positions[folder] = (positions[folder][0], listed.uid)
            if wanted:
                # Set apart beforehand, as the server may hang or drop the line on this very letter.
                self.withheld.append(letter := Withheld(folder, listed.uid, self.started))
                self._fetch(letter, listed)

    def _ask_again(self) -> None:
        for letter in sorted(self.withheld, key=lambda letter: letter.tried_at):
            pause = PAUSE_BETWEEN_LATER_TRIES * (letter.tries >= QUICK_TRIES)
            if self._is_over() or letter.tried_at == self.started or letter.tried_at + pause > self.started:
                continue
            letter.tried_at = self.started
            self._open(letter.folder)
            if letter not in self.withheld:
                continue
            if (listed := self.session.letter(letter.uid)) and self._is_wanted(listed):
                self._fetch(letter, listed)
            else:
                self.withheld.remove(letter)

    def _is_wanted(self, listed: Listed) -> bool:
        return listed.arrived is None or self.first <= listed.arrived < self.end

    def _is_over(self) -> bool:
        return self.bytes_left <= 0 or time.monotonic() > self.stop_at

    def _fetch(self, letter: Withheld, listed: Listed) -> None:
        letter.tries, letter.arrived = letter.tries + 1, listed.arrived
        too_large = listed.size > MAX_LETTER_BYTES
        raw = self.session.download(listed.uid, KEPT_OF_A_LARGER_ONE if too_large else None) if listed.arrived else None
        if not (raw and listed.arrived):
            if not letter.sender and (heading := self.session.heading(listed.uid)):
                parsed = Parsed.of(heading)
                letter.sender, letter.subject = parsed.sender, parsed.subject
            return
        self.bytes_left -= len(raw)
        contest, parsed = self.mailbox.contest, Parsed.of(raw)
        if letter.folder == self.mailbox.folder or contents_of(contest.rules, parsed).logs:
            # A server's clock may run fast, but a letter cannot have come later than it was read.
            fields = {"raw": raw, "received_at": min(listed.arrived, timezone.now()), "cut_short": too_large}
            fields |= {"sender": parsed.sender, "subject": parsed.subject}
            Letter.objects.defer("raw").get_or_create(contest=contest, fingerprint=fingerprint_of(raw), defaults=fields)
        self.withheld.remove(letter)
