"""A log pasted into a letter scores as the same log attached, however the mail program wrapped it."""

import textwrap

import pytest

from contests.intake.mailbox.letter.contents import contents_of
from contests.intake.mailbox.letter.parsing import Parsed
from tests.contest_fixtures import three_logs
from tests.contests.intake.mailbox.letters import connect_mailbox, letter, poll
from tests.contests.intake.mailbox.moody import MoodyImap


def wrapped(lines, joint="\n"):
    return "\n".join(joint.join(textwrap.wrap(line, 58)) for line in lines) + "\n"


def flowed(text, **params):
    message = letter(text="")
    message.set_content(text, params={"format": "flowed", **params})
    return message


def with_html(plain, html):
    message = letter(text=plain)
    message.add_alternative(html, subtype="html")
    return message


WAYS = {
    "flowed": lambda lines: flowed(wrapped(lines, " \n")),
    "flowed in mid-word": lambda lines: flowed("".join(f"{one[:9]} \n {one[9:]}\n" for one in lines), delsp="Yes"),
    "flowed, with padded lines": lambda lines: flowed("".join(f"{line}  \n" for line in lines)),
    "whole HTML": lambda lines: with_html(wrapped(lines), "<br>".join(lines)),
    "HTML with a wrapped source": lambda lines: with_html(wrapped(lines), wrapped(f"<p>{one}</p>" for one in lines)),
    "preformatted HTML": lambda lines: with_html(wrapped(lines), "<pre>" + "\n".join(lines) + "</pre>"),
    "whole plain part": lambda lines: with_html("\n".join(lines), wrapped(lines).replace("\n", "<br>")),
    "only a note in the plain part": lambda lines: with_html("See the HTML part.", "<br>".join(lines)),
}


@pytest.fixture
def lines(contest):
    lines = three_logs(contest)[0].data.decode().splitlines()
    assert wrapped(lines).count("\n") > len(lines)
    return lines


@pytest.mark.parametrize("way", WAYS)
def test_the_lines_come_back_as_they_were_written(contest, lines, way):
    [log] = contents_of(contest.rules, Parsed.of(bytes(WAYS[way](lines)))).logs
    assert [line.strip() for line in log.data.decode().splitlines()] == lines


def test_a_log_quoted_in_both_parts_is_not_sent_again(contest, lines):
    html = "Thanks<blockquote><blockquote>73</blockquote>" + "<br>".join(lines) + "</blockquote>"
    reply = with_html("Thanks\n" + "".join(f"> {line}\n" for line in lines), html)
    assert contents_of(contest.rules, Parsed.of(bytes(reply))).logs == []


@pytest.mark.parametrize(
    "written",
    [
        "Ivanov, Ivan <a@example.org>",
        "Иванов, Иван <a@example.org>",
        "=?utf-8?b?0JjQstCw0L3QvtCyLCDQmNCy0LDQvQ==?= <a@example.org>",
        '"Ivanov <b@example.org>" <a@example.org>',
        "Ivanov: R4CAA; b@example.org <a@example.org>",
        "a@example.org (Ivanov, Ivan)",
    ],
)
def test_the_sender_is_found_however_the_name_is_written(written):
    assert Parsed.of(f"From: {written}\r\n\r\nText".encode()).sender == "a@example.org"


@pytest.mark.parametrize("message", [WAYS["flowed"], lambda lines: letter(text=wrapped(lines))], ids=["flowed", "hard"])
def test_a_wrapped_letter_from_a_name_with_a_comma_gets_its_whole_score_and_a_receipt(
    contest, lines, smtp_server, run_jobs, message
):
    raw = bytes(message(lines)).replace(b"petr@example.org", b"Ivanov, Ivan <a@example.org>")
    with MoodyImap() as server:
        server.folders["INBOX"][1] = raw
        poll(connect_mailbox(contest, server))
    run_jobs()
    version, [receipt] = contest.entries.get().current, smtp_server.messages
    assert (version.claimed_contacts, version.claimed_score, receipt.recipients) == (6, 36, ["a@example.org"])
