"""For sqlfluff, which knows our macros only by their bare names: `weim_rse.NAME` is `NAME`."""

from typing import Any

from jinja2 import pass_context


def __getattr__(name: str) -> Any:
    if name.startswith("__"):
        raise AttributeError(name)
    return pass_context(lambda context, /, *given, **named: context[name](*given, **named))
