"""A mailbox's password has to be sent as it is, so it is encrypted, not hashed: the database alone does not tell it."""

from base64 import urlsafe_b64encode

from cryptography.fernet import Fernet, InvalidToken
from django.utils.crypto import salted_hmac

from contests.intake.mailbox.server.faults import Fault


def seal(password: str) -> str:
    return _cipher().encrypt(password.encode()).decode()


def unseal(sealed: str) -> str:
    try:
        return _cipher().decrypt(sealed).decode()
    except InvalidToken:
        raise Fault("password_lost") from None


def _cipher() -> Fernet:
    return Fernet(urlsafe_b64encode(salted_hmac("mailbox password", "1", algorithm="sha256").digest()))
