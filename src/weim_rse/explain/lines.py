"""How figures are laid out."""

from weim_rse.analyst.words import wrapped
from weim_rse.explain.facts import Row


def megawatts(value: float | None) -> str:
    return "missing" if value is None else f"{value:z,.2f} MW"


def span(row: Row, name: str) -> str:
    """A figure, or the range that is published in its place."""
    low, high = (row.get(f"{name}_{end}_mw") for end in ("low", "high"))
    if low is None or low == high:
        return megawatts(row[f"{name}_mw"])
    return f"{low:z,.2f} to {megawatts(high)}"


def ranged_figure(label: str, row: Row, name: str) -> str:
    if row[f"{name}_mw"] is None and row.get(f"{name}_low_mw") is not None:
        return f"  {label:<24}{span(row, name):>26}"
    return figure(label, row[f"{name}_mw"])


def figure(label: str, value: float | None, note: str = "", sign: int = 1) -> str:
    """A row of a column of figures. With `sign`, a term shows as it enters its sum."""
    shown = "missing   " if value is None else megawatts(sign * value)
    return f"  {label:<34}{shown:>16}  {note}".rstrip()


def sentence(text: str) -> str:
    return "\n".join(wrapped(text, "  "))
