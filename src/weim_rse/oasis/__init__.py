"""CAISO's public data service: its reports, its replies and how they become input tables."""
