"""How the commands word counts, ranges and long text."""

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence

from tabulate import tabulate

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


def likely_dollars(low: float | None, high: float | None, likely: float | None) -> str:
    """A cost's range, and the likely cost where that adds anything."""
    certain, guess = dollars(low, high), dollars(likely, likely)
    return certain if likely is None or guess == certain else f"{certain}, and likely {guess}"


def between(low: float | None, high: float | None, form: str = "z,.0f") -> str:
    """A figure that lies between two others, either of which may be unknown."""
    if low is None:
        return "unknown" if high is None else f"at most {high:{form}}"
    if high is None:
        return f"at least {low:{form}}"
    return " to ".join(dict.fromkeys(format(end, form) for end in (low, high)))


def labelled(facts: Mapping[str, str | Sequence[str]]) -> list[str]:
    """Each text beside its label. Several texts of one label start a line each."""
    return [
        line
        for label, texts in facts.items()
        for at, text in enumerate([texts] if isinstance(texts, str) else texts)
        for line in wrapped(text, f"{label * (not at):<12}")
    ]


def next_lines(commands: Sequence[str]) -> list[str]:
    """Never wrapped, so that they can be copied."""
    return [f"{'Next' * (not at):<12}{command}" for at, command in enumerate(commands)]


def columns(header: Sequence[str], rows: Iterable[Sequence[object]], indent: int = 2) -> list[str]:
    """A table with no rules, to save lines. Columns that are wholly blank are left out."""
    cells = [[str(cell) for cell in row] for row in (header, *rows)]
    kept = [at for at in range(len(header)) if any(row[at] for row in cells[1:])]
    table = [[row[at] for at in kept] for row in cells]
    text = tabulate(table, tablefmt="plain", disable_numparse=True)
    return [" " * indent + line for line in text.splitlines()]


def first_sentence(text: str) -> str:
    return re.split(r"(?<=\.)\s+(?=[A-Z`])", " ".join(text.split()), maxsplit=1)[0]


def wrapped(
    text: str, first: str = "", rest: str | None = None, *, most: int | None = None
) -> list[str]:
    """Lines of text after the prefix `first`. Later lines line up with it, or start with `rest`."""
    lines = textwrap.TextWrapper(
        WIDTH,
        first,
        " " * len(first) if rest is None else rest,
        break_long_words=False,
        break_on_hyphens=False,
        max_lines=most,
        placeholder=" ...",
    ).wrap(text.replace(" MW", "\N{NO-BREAK SPACE}MW"))
    return [line.replace("\N{NO-BREAK SPACE}MW", " MW") for line in lines]
