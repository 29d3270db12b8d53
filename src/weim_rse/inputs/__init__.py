"""Reads the input folder into the build database's `raw` schema."""
