"""A seeded, synthetic market, written as ordinary input files. None of it is market data."""
