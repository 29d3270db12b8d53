"""Makes one row per key of all the files' rows, and shows them as the `raw` schema."""
