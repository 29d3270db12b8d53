"""Compares names and labels whatever their case, spacing and punctuation."""

import re
import unicodedata
from functools import lru_cache

# What people and programs write for a missing value, in lower case.
MISSING = frozenset(
    {"", "n/a", "na", "n.a.", "#n/a", "nan", "nat", "<na>", "null", "(null)", "none", "\\n"}
    | {"-", "--", "---", "\N{EN DASH}", "\N{EM DASH}", "\N{MINUS SIGN}"}
)

SPACES = (
    " \t\r\n\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{IDEOGRAPHIC SPACE}"
    "\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NO-BREAK SPACE}\N{LEFT-TO-RIGHT MARK}\x1a"
)

# What marks a row or a column as no data, in lower case.
TOTAL = r" *(grand |sub-? ?|system |daily |monthly )?(totals?|sum):? *"
SUBTOTAL = r".*[ _-](sub-?)?totals?:? *"
SUMMARY = r"[a-z -]*\b((sub)?totals?|sum|average|avg|mean|min(imum)?|max(imum)?|peak|count)\b[^;]*"

NUMBER = re.compile(r"[-+(]?[\d.,]+\)?")
_SYMBOLS = str.maketrans({"$": "usd", "%": "pct"})


def folded(text: str) -> str:
    """Letters and digits only. `&` stays, since PG&E is not PGE."""
    return re.sub(r"[^\w&+]|_", "", unicodedata.normalize("NFKC", text).casefold())


@lru_cache(maxsize=2**14)
def folded_header(text: str) -> str:
    """`Bid cap ($/MWh)` and `bid_cap_usd_per_mwh` fold alike."""
    return folded(re.sub(r"/(?=\s*(mwh|min))", "per", text, flags=re.I).translate(_SYMBOLS))


def is_missing(text: str | None) -> bool:
    return text is None or text.strip(SPACES).lower() in MISSING
