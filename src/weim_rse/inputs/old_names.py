"""Keeps the modules of earlier releases importable. Nothing in the project imports them."""

import pkgutil
import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from itertools import chain
from types import ModuleType

_PACKAGE = "weim_rse.inputs"
# Scripts patch these, so each old name is the new module itself.
_RENAMED = {"parts": "store.row_files", "sheet_reader": "reader"}
# Each module with the old ones that it took in. A name that is not there is looked for in them all.
_HOMES = {
    "areas": "cells.labels",
    "cells.declarations": "cells.captions",
    "cells.times": "cells.dates",
    "declaration": "columns tables.alerts tables.ensembles tables.interties tables.limits",
    "oasis.reports": "oasis_reports open.oasis_xml recognise.oasis interpret.oasis "
    "interpret.oasis_flexibility merge.oasis merge.limit_downloads",
    "open.files": "find find.files folder formats formats.archives open.archives",
    "open.mapping": "find.mapping mapping",
    "open.sheet": "formats.sheet formats.parquet formats.text formats.workbooks open.parquet",
    "raw_schema": "catalogue merge.raw_schema",
    "reference": "templates",
    "sheets.cell_table": "cell_table interpret interpret.cell_table interpret.furniture",
    "sheets.headers": "headers recognise recognise.headers recognise.layout recognise.names "
    "recognise.time_zones recognise.units recognise.wide",
    "sheets.intervals": "intervals interpret.intervals interpret.day_ends",
    "sheets.row_checks": "doubts row_rules interpret.row_rules interpret.sanity_checks",
    "sheets.tolerant_path": "convert direct interpret.tolerant_path interpret.fast_path",
    "sheets.values": "fields interpret.values interpret.markers",
    "store.cache": "cache",
    "store.duplicates": "merge merge.duplicates",
    "store.row_files": "store.parquet interpret.series",
    "tables.evaluation": "tables.forecasts tables.scheduling",
    "tables.resources": "tables.capability tables.reruns",
}
# Each of these had its own `TABLES`.
_TABLES = {
    "alerts": "emergency_alerts",
    "capability": "resources resource_schedules ties",
    "ensembles": "ensemble_quantiles",
    "forecasts": "forecasts",
    "interties": "intertie_bids",
    "limits": "transfer_limits transfer_limit_periods",
    "reruns": "rerun_cases generation_bids fmm_schedules rerun_solutions rerun_schedules",
    "scheduling": "intertie_history metered_load own_forecast_areas",
}
_OLD = {f"{_PACKAGE}.{old}": new for new, own in _HOMES.items() for old in own.split()}
_OLD |= {f"{_PACKAGE}.{old}": new for old, new in _RENAMED.items()}
_OLD |= {
    f"weim_rse.oasis{old}": "oasis.xml"
    for old in ("", ".reply", ".readings", ".reports", ".xml_sheets")
}


class _Importer:
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if name in _OLD else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if new := _RENAMED.get(module.__name__.rpartition(".")[2]):
            sys.modules[module.__name__] = import_module(f"{_PACKAGE}.{new}")
        else:
            vars(module)["__getattr__"] = lambda name: _moved(module.__name__, name)


def _moved(old: str, name: str) -> object:
    if f"{old}.{name}" in _OLD:
        return import_module(f"{old}.{name}")
    if name == "TABLES" and (own := _TABLES.get(old.rpartition(".")[2])):
        return tuple(map(import_module(f"{_PACKAGE}.tables").input_tables().get, own.split()))
    modules = pkgutil.walk_packages(sys.modules[_PACKAGE].__path__, f"{_PACKAGE}.")
    # A package's names are its modules, which must not hide a function of the same name.
    homes = chain([f"{_PACKAGE}.{_OLD[old]}"], (m.name for m in modules if not m.ispkg))
    for home in () if name.startswith("__") else homes:
        if name in vars(module := import_module(home)):
            return vars(module)[name]
    raise AttributeError(f"module {old!r} has no attribute {name!r}")


def old_module(name: str) -> ModuleType:
    """Serves `inputs.parts` to a script that has imported only `inputs`."""
    if f"{_PACKAGE}.{name}" not in _OLD:
        raise AttributeError(f"module {_PACKAGE!r} has no attribute {name!r}")
    return import_module(f"{_PACKAGE}.{name}")


def install() -> None:
    sys.meta_path.append(_Importer())
