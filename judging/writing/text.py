"""Keep what a user typed inside its own line and field."""


def one_line(text: str, separators: str = "") -> str:
    """Line breaks, control characters and the format's `separators` become spaces."""
    kept = (letter if letter.isprintable() and letter not in separators else " " for letter in text)
    return " ".join("".join(kept).split())


def one_word(text: str) -> str:
    return text if text.isalnum() else one_line(text, ";").replace(" ", "")
