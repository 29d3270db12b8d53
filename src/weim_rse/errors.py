"""The error that users see."""

import difflib
from collections.abc import Iterable


class WeimError(Exception):
    """A fault that the user can mend. Its message is shown as it is, with no traceback."""

    # How the last line of a traceback names it.
    PREFIX = "weim_rse.errors.WeimError: "


def suggestion(typed: str, known: Iterable[str]) -> str:
    """A sentence, after a space, with the names that were likely meant. Empty if none is near."""
    names, typed = sorted(known), typed.lower()
    holding = sorted((name for name in names if len(typed) > 2 and typed in name), key=len)
    near = holding[:3] or difflib.get_close_matches(typed, names, 1)
    return f" Did you mean {' or '.join(near)}?" if near else ""
