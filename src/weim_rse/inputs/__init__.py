"""Reads the input folder into the build database's `raw` schema.

`load`, `reader` and `sheet_reader` take the folder, a file and a sheet through five stages: `find`,
`open`, `recognise`, `interpret` and `merge`. A stage imports only earlier stages, `store`, `cells`
and the declarations.
"""

from importlib import import_module
from types import ModuleType


def __getattr__(name: str) -> ModuleType:
    if name == "parts":  # Scripts import `store.row_files` under this name.
        return import_module("weim_rse.inputs.store.row_files")
    raise AttributeError(name)
