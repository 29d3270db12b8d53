"""Downloads from CAISO's OASIS into an input folder. Never tried against the live service."""
