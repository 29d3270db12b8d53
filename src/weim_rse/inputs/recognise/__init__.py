"""Decides what a sheet is: its table, its columns, their units and their time zones."""
