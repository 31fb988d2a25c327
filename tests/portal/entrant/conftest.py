import pytest

from tests.portal.entrant.visitor import Visitor


@pytest.fixture
def visitor(contest):
    return Visitor(contest)


@pytest.fixture
def letters(run_jobs, mailoutbox):
    """`letters()` gives the mail sent since it was last called."""

    def collect():
        run_jobs()
        sent = list(mailoutbox)
        mailoutbox.clear()
        return sent

    return collect
