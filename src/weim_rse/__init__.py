"""The resource sufficiency evaluation of the Western Energy Imbalance Market, as a warehouse."""

import os

import platformdirs

# numba would otherwise cache compiled code inside the installation.
os.environ.setdefault("NUMBA_CACHE_DIR", str(platformdirs.user_cache_path("weim-rse") / "numba"))

import weim_rse.inputs  # noqa: F401  It serves the module names of earlier versions.
