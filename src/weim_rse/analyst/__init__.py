"""Looks into published releases: queries, status and differences."""
