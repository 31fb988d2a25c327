"""Whether one call could be a miscopy of another."""

from rapidfuzz.distance import OSA

_MORSE = """
    A.- B-... C-.-. D-.. E. F..-. G--. H.... I.. J.--- K-.- L.-.. M-- N-. O--- P.--. Q--.- R.-. S... T- U..- V...-
    W.-- X-..- Y-.-- Z--.. 0----- 1.---- 2..--- 3...-- 4....- 5..... 6-.... 7--... 8---.. 9----. /-..-.
"""
TO_MORSE = str.maketrans({sign[0]: sign[1:] for sign in _MORSE.split()})


def slips_between(logged: str, true: str) -> int | None:
    """1 or 2 for a call that is near: by edits, by a dropped `/P`, or by dots and dashes. Otherwise None."""
    edits: int = OSA.distance(logged, true, score_cutoff=2)
    if edits <= 2:
        return edits
    if base_call(logged) == base_call(true):
        return 1
    # Gaps are left out: running two letters together is the commonest slip in Morse.
    in_morse = OSA.distance(logged.translate(TO_MORSE), true.translate(TO_MORSE), score_cutoff=1)
    return 2 if in_morse <= 1 else None


def base_call(call: str) -> str:
    """`R4HZZ` of `R4HZZ/P` or `ES/R4HZZ`."""
    return max(call.split("/"), key=len)
