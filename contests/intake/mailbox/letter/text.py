"""A letter's text with its lines as the sender wrote them, as far as the mail program lets us tell."""

import re
from email.message import Message
from html import unescape

from imap_tools.utils import decode_value

_HIDDEN = re.compile(r"<(style|script|title)\b[^<>]*>[^<]*", re.I)
_LINE_END = re.compile(r"<(br|/?(p|div|tr|li|pre|h\d))\b[^<>]*>", re.I)
_QUOTATION = re.compile(r"<(/?)blockquote\b[^<>]*>", re.I)
# Loggers pad lines with spaces, and not every mail program trims them as it should.
_LINE_OF_A_LOG = re.compile(r"[A-Z][A-Z-]+:|\[\w|[A-Z]\w+=|\d{6};")


def texts_of(message: Message) -> list[str]:
    """The same text as each part gives it. The first is the one to show."""
    bodies = [part for part in message.walk() if not part.get_filename()]
    plain = "\n".join(_plain(part) for part in bodies if part.get_content_type() == "text/plain")
    html = "\n".join(_decoded(part) for part in bodies if part.get_content_type() == "text/html")
    if plain.strip():
        html = _unquoted(html)  # or an old log, which the plain part marks with ">", would come again
    # Whether a line break in HTML counts depends on styles, so both readings are offered.
    texts = [plain, _text_of_html(html), _text_of_html(re.sub(r"[\r\n]+", " ", html))]
    return [text.replace("\0", "").encode(errors="replace").decode() for text in dict.fromkeys(texts) if text.strip()]


def _decoded(part: Message) -> str:
    content = part.get_payload(decode=True)
    return decode_value(content, part.get_content_charset()) if isinstance(content, bytes) else ""


def _plain(part: Message) -> str:
    if str(part.get_param("format", "")).lower() != "flowed":
        return _decoded(part)
    return _unfolded(_decoded(part), drop_space=str(part.get_param("delsp", "")).lower() == "yes")


def _unfolded(text: str, drop_space: bool) -> str:
    """RFC 3676: a line that ends in a space goes on in the next one of the same depth of quoting."""
    paragraphs: list[list[str]] = []
    open_depth = None
    for written in re.split(r"\r?\n", text):
        line = written.lstrip(">")
        depth, line = len(written) - len(line), line.removeprefix(" ")
        if depth == open_depth and line != "-- " and (drop_space or not _LINE_OF_A_LOG.match(line)):
            pieces = paragraphs[-1]
            pieces[-1:] = [pieces[-1][:-1] if drop_space else pieces[-1], line]
        else:
            paragraphs.append([">" * depth + " " * bool(depth), line])
        open_depth = depth if line.endswith(" ") and line != "-- " else None
    return "\n".join(map("".join, paragraphs))


def _unquoted(html: str) -> str:
    first, *rest = _QUOTATION.split(html)
    kept, depth = [first], 0
    for closing, piece in zip(rest[::2], rest[1::2], strict=True):
        depth = max(0, depth - 1) if closing else depth + 1
        kept += [piece] * (not depth)
    return "<br>".join(kept)


def _text_of_html(html: str) -> str:
    text = re.sub(r"<[^<>]*>", "", _LINE_END.sub("\n", _HIDDEN.sub("", html)).replace("</td>", " "))
    return "\n".join(line for line in map(str.strip, unescape(text).splitlines()) if line)
