"""CAISO's OASIS downloads, from a file's columns to rows of the input tables.

`recognise` knows a report, `xml` opens one, and `readings` types its figures. `combine` adds them
up, by `sums.sql`, and joins them to the user's own rows.
"""
