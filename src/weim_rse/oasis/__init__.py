"""What both fetching and reading must know of CAISO's public data service."""
