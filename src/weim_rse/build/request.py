"""What a build is asked to do, checked before any slow work."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from weim_rse.build.settings import settings_in_force
from weim_rse.demo.size import parse_size
from weim_rse.errors import WeimError
from weim_rse.inputs.open.files import input_files
from weim_rse.layout import SYNTHETIC_MARKER, Warehouse
from weim_rse.parallel import check_cluster, cores
from weim_rse.release.folders import check_current
from weim_rse.release.publish import refuse_synthetic_over_real
from weim_rse.release.read import MANIFEST, current_folder, read_json


@dataclass(frozen=True)
class Request:
    settings: dict[str, Any]
    # None for the monitor's record alone.
    input_folder: Path | None
    # The size of the demo to write there first, if no folder was named.
    demo_size: str | None
    is_synthetic: bool


def checked_request(
    variables: Mapping[str, Any], warehouse: Warehouse, input_folder: Path | None = None
) -> Request:
    """The vars and the input folder, by default WEIM_INPUT. Raises if a build could not start."""
    request = _request(settings_in_force(variables), warehouse, input_folder)
    cores()
    check_current(warehouse)
    _protect_real_data(warehouse, request)
    if scheduler := request.settings.get("scheduler"):
        check_cluster(scheduler)
    return request


def _request(settings: dict[str, Any], warehouse: Warehouse, input_folder: Path | None) -> Request:
    if settings.get("monitor_only"):
        if input_folder is not None:
            raise WeimError(
                "--monitor-only reads no inputs. Leave it out: every release holds the monitor's "
                "record beside your data."
            )
        return Request(settings, None, None, is_synthetic=False)
    named = os.environ.get("WEIM_INPUT") if input_folder is None else str(input_folder)
    if named == "":
        raise WeimError("WEIM_INPUT is set but blank. Name a folder, or unset it for the demo.")
    if named is None:
        size = settings.get("demo_size", "standard")
        return Request(parse_size(size).settings | settings, warehouse.demo_input, size, True)
    folder = Path(named)
    input_files(folder)
    return Request(settings, folder, None, (folder / SYNTHETIC_MARKER).exists())


def _protect_real_data(warehouse: Warehouse, request: Request) -> None:
    """A release of the user's own data is replaced only by another."""
    current = current_folder(warehouse)
    release = read_json(current / MANIFEST) if current else {}
    if not current or json.loads(release.get("settings") or "{}").get("monitor_only"):
        return
    refuse_synthetic_over_real(warehouse, request.is_synthetic)
    if request.input_folder is None and not release.get("is_synthetic"):
        raise WeimError(
            f"The release in {warehouse.root} holds your data, and --monitor-only never replaces "
            "that. It has the monitor's record already. Or give another --output."
        )
