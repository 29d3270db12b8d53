"""OASIS downloads: the reports that are read, and how each becomes rows."""
