"""The released place of these names."""

from weim_rse.inputs.oasis.reports import NO_DATA, RETENTION_MONTHS
from weim_rse.inputs.oasis.xml import LARGEST_ERROR_BYTES, read_error

__all__ = ["LARGEST_ERROR_BYTES", "NO_DATA", "RETENTION_MONTHS", "read_error"]
