"""Keeps typed rows in Parquet files between builds."""
