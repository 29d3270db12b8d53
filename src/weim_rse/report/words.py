"""Numbers, dates and lists as the page prints them."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

MINUS = "\N{MINUS SIGN}"
DASH = "\N{EN DASH}"
AT_LEAST, AT_MOST = "\N{GREATER-THAN OR EQUAL TO}", "\N{LESS-THAN OR EQUAL TO}"


def number(value: float, digits: int = 0, *, signed: bool = False) -> str:
    """Rounded for print. Something that is not zero never prints as zero."""
    if value and not round(value, digits):
        return f"<{10**-digits:.{digits}f}" if value > 0 and not signed else "\N{ALMOST EQUAL TO}0"
    sign = MINUS if value < 0 else "+" if signed and value else ""
    return f"{sign}{abs(value):,.{digits}f}"


def share(value: float, digits: int = 1) -> str:
    """A percentage. Less than all never prints as all."""
    if value < 100 and round(value, digits) == 100:
        return f">{100 - 10**-digits:.{digits}f}%"
    return f"{number(value, digits)}%"


def between(low: float | None, high: float | None, text: Callable[[float], str] = number) -> str:
    """A figure, or the range that holds it. At least one end is known."""
    if low is None or high is None:
        return f"{AT_LEAST}{text(low)}" if low is not None else f"{AT_MOST}{text(high or 0)}"
    return span(text(low), text(high))


def likely(
    value: float, low: float, high: float | None, text: Callable[[float], str] = number
) -> str:
    """In a table: the best guess, and then the range that is certain."""
    return f"likely {text(value)} ({between(low, high, text)})"


def dollars(value: float) -> str:
    return f"${number(value)}"


def ordinal(place: int) -> str:
    ending = "th" if place % 100 in (11, 12, 13) else {1: "st", 2: "nd", 3: "rd"}.get(place % 10)
    return f"{place}{ending or 'th'}"


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'' if amount == 1 else 's'}"


def listed(names: Sequence[str], most: int = 4) -> str:
    if len(names) > most:
        names = [*names[: most - 1], count(len(names) - most + 1, "other")]
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else "".join(names)


def span(first: str, last: str) -> str:
    return first if first == last else f"{first} to {last}"


def day(value: date) -> str:
    return f"{value:%B} {value.day}, {value.year}"


def phrase(code: Any) -> str:
    """A published code as a label: `base_transfer` is `Base transfer`."""
    text = str(code).replace("_", " ")
    return text[:1].upper() + text[1:]
