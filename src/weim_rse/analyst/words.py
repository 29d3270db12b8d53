"""How the commands word counts, ranges and long text."""

import re
import textwrap
from collections.abc import Sequence

WIDTH = 100


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def listed(names: Sequence[str], most: int) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def dollars(low: float | None, high: float | None, *, signed: bool = False) -> str:
    """A cost that lies between two figures, either of which may be unknown."""

    def shown(value: float) -> str:
        whole = round(value)
        return f"{'-' if whole < 0 else '+' * (signed and whole > 0)}${abs(whole):,}"

    if low is None:
        return "unknown" if high is None else f"at most {shown(high)}"
    if high is None:
        return f"at least {shown(low)}" if low or signed else "unknown"
    return shown(low) if shown(low) == shown(high) else f"{shown(low)} to {shown(high)}"


def first_sentence(text: str) -> str:
    return re.split(r"(?<=\.)\s+(?=[A-Z`])", " ".join(text.split()), maxsplit=1)[0]


def wrapped(
    text: str, first: str = "", rest: str | None = None, *, most: int | None = None
) -> list[str]:
    """Lines of text after the prefix `first`. Later lines line up with it, or start with `rest`."""
    return textwrap.TextWrapper(
        WIDTH,
        first,
        " " * len(first) if rest is None else rest,
        break_long_words=False,
        break_on_hyphens=False,
        max_lines=most,
        placeholder=" ...",
    ).wrap(text)
