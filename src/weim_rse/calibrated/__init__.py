"""The calibrated uncertainty method. See docs/uncertainty.md."""

# Recorded in each release. Raise it with any change that moves a value.
VERSION = 2
