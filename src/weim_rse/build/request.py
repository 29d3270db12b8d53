"""What a build is asked to do, checked before any slow work."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from weim_rse.build.settings import settings_in_force
from weim_rse.demo.size import parse_size
from weim_rse.errors import WeimError
from weim_rse.inputs.find.files import input_files
from weim_rse.layout import SYNTHETIC_MARKER, Warehouse
from weim_rse.parallel import check_cluster, cores
from weim_rse.release.folders import check_current
from weim_rse.release.publish import refuse_synthetic_over_real


@dataclass(frozen=True)
class Request:
    settings: dict[str, Any]
    input_folder: Path
    # The size of the demo to write there first, if no folder was named.
    demo_size: str | None
    is_synthetic: bool


def checked_request(
    variables: Mapping[str, Any], warehouse: Warehouse, input_folder: Path | None = None
) -> Request:
    """The vars and the input folder, by default WEIM_INPUT. Raises if a build could not start."""
    settings = settings_in_force(variables)
    cores()
    named = os.environ.get("WEIM_INPUT") if input_folder is None else str(input_folder)
    if named == "":
        raise WeimError("WEIM_INPUT is set but blank. Name a folder, or unset it for the demo.")
    if named is None:
        size = settings.get("demo_size", "standard")
        settings = parse_size(size).settings | settings
        request = Request(settings, warehouse.demo_input, size, is_synthetic=True)
    else:
        folder = Path(named)
        input_files(folder)
        request = Request(settings, folder, None, (folder / SYNTHETIC_MARKER).exists())
    check_current(warehouse)
    refuse_synthetic_over_real(warehouse, request.is_synthetic)
    if scheduler := settings.get("scheduler"):
        check_cluster(scheduler)
    return request
