"""The verdicts that a line can get, in the order in which they are tried."""

from typing import Literal, get_args

Verdict = Literal[
    "unreadable",
    "excluded",
    "systematic",
    "out_of_period",
    "wrong_band",
    "wrong_mode",
    "forbidden_frequency",
    "off_group",
    "dupe",
    "over_limit",
    "busted_call",
    "no_log",
    "not_in_log",
    "band_mismatch",
    "mode_mismatch",
    "time_mismatch",
    "busted_exchange",
    "partner_busted_call",
    "partner_busted_exchange",
    "partner_struck",
    "reused_serial",
    "corrected_for_partner",
    "ok",
    "credited_by_judges",
    "struck_by_judges",
]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
NEVER_PENALISED: tuple[Verdict, ...] = ("ok", "excluded", "credited_by_judges")
