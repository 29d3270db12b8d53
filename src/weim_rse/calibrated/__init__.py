"""The calibrated uncertainty method. See docs/calibrated.md."""
