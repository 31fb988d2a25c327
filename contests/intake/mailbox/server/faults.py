"""Why a mailbox could not be read, and what a judge can do about it."""

from django.utils.translation import gettext_lazy as _

FAULTS = {
    "no_host": _("There is no server of this name. Check its spelling in the help pages of your mail service."),
    "not_allowed": _(
        "The portal connects only to public mail servers, with encryption and on the standard port. "
        "For a server of your own, ask the site's administrator to set up the mailbox."
    ),
    "unreachable": _("The mail server does not answer. Check its name and the kind of encryption."),
    "certificate": _("The server's certificate is not valid, so the password was not sent. Check the server's name."),
    "encryption": _("An encrypted connection could not be made. Try the other kind of encryption."),
    "login": _(
        "The server refused the login or the password. Most mail services need IMAP to be switched on in the "
        "mailbox settings, and a separate password for applications."
    ),
    "password_lost": _("The site's secret key has changed, so the saved password cannot be read. Enter it again."),
    "folder": _("The mailbox has no such folder. Enter one of those listed."),
    "busy": _("The server would not open a folder just now. The portal will try again in a minute."),
    "dropped": _("The connection broke off. Nothing is lost: the remaining letters will be read next time."),
    "unexpected": _(
        "The mailbox could not be read, for a reason that the portal did not foresee. Tell the administrator."
    ),
    "withheld": _("The server would not hand over some letters. The portal will ask for them again."),
}


class Fault(Exception):
    def __init__(self, code: str, detail: object = "") -> None:
        super().__init__(code)
        self.code, self.detail = code, str(detail)


def fault_in_words(code: str) -> str:
    return str(FAULTS[code]) if code else ""
