"""Reads a sheet as a table: where it keeps each column, then what its cells mean."""
