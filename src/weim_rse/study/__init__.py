"""Backtests of variants of the uncertainty method."""
