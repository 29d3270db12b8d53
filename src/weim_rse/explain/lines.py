"""How figures are laid out."""

import textwrap


def megawatts(value: float | None) -> str:
    return "missing" if value is None else f"{value:z,.2f} MW"


def figure(label: str, value: float | None, note: str = "", sign: int = 1) -> str:
    """A row of a column of figures. With `sign`, a term shows as it enters its sum."""
    shown = "missing   " if value is None else megawatts(sign * value)
    return f"  {label:<34}{shown:>16}  {note}".rstrip()


def sentence(text: str) -> str:
    """Wrapped, but never between a figure and its unit."""
    tied = text.replace(" MW", "\N{NO-BREAK SPACE}MW")
    wrapped = textwrap.fill(tied, 100, initial_indent="  ", subsequent_indent="  ")
    return wrapped.replace("\N{NO-BREAK SPACE}", " ")
