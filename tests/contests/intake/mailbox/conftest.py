import pytest

from tests.contests.intake.mailbox.dovecot import Dovecot
from tests.contests.intake.mailbox.letters import connect_mailbox


@pytest.fixture(scope="session")
def running_dovecot():
    with Dovecot() as server:
        yield server


@pytest.fixture
def dovecot(running_dovecot, monkeypatch):
    """With an empty mailbox, and a certificate that this process trusts."""
    running_dovecot.empty()
    monkeypatch.setenv("SSL_CERT_FILE", str(running_dovecot.certificate))
    return running_dovecot


@pytest.fixture
def mailbox(contest, dovecot):
    return connect_mailbox(contest, dovecot)
