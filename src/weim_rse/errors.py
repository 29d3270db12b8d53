"""The error that users see."""


class WeimError(Exception):
    """A fault that the user can mend. Its message is shown as it is, with no traceback."""

    # How the last line of a traceback names it.
    PREFIX = "weim_rse.errors.WeimError: "
