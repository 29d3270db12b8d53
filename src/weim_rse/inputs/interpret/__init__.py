"""Turns a recognised sheet's cells into typed rows, or names those that it cannot read."""
