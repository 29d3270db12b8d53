"""Releases: writing them atomically, and reading them."""
