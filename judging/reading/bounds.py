"""How much of a file is read before it is refused."""

from judging.findings import Finding, Refused

MAX_BYTES = 5 * 2**20
MAX_CONTACTS = 50_000
MAX_LINE = 10_000
# Of a header's value or a contact's text, this much is kept.
MAX_VALUE = 200
# Enough for several thousand lines whose call has to be searched for.
_MOST_WORDS_SEARCHED = 100_000


class Effort:
    """Searching damaged words for a reading is slow, so a file of nothing but noise is given up on."""

    def __init__(self) -> None:
        self.seen: set[tuple[str, ...]] = set()
        self.words = 0

    def spend(self, words: tuple[str, ...]) -> None:
        if words not in self.seen:
            self.seen.add(words)
            self.count(len(words))

    def count(self, words: int) -> None:
        self.words += words
        if self.words > _MOST_WORDS_SEARCHED:
            raise Refused(Finding("too_damaged", "refusal"))


def check_size(data: bytes) -> None:
    if len(data) > MAX_BYTES:
        raise Refused(Finding("file_too_large", "refusal", values={"megabytes": MAX_BYTES // 2**20}))


def check_contacts(count: int) -> None:
    if count > MAX_CONTACTS:
        raise Refused(Finding("too_many_contacts", "refusal", values={"most": MAX_CONTACTS}))


def split_lines(text: str) -> list[str]:
    lines = text.split("\n")
    if max(map(len, lines)) > MAX_LINE:
        raise Refused(Finding("line_too_long", "refusal", lines.index(max(lines, key=len)) + 1, {"most": MAX_LINE}))
    if len(lines) > 4 * MAX_CONTACTS:
        raise Refused(Finding("too_many_lines", "refusal", values={"most": 4 * MAX_CONTACTS}))
    return lines
