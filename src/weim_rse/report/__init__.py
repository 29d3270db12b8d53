"""The monitor's report: one HTML page, drawn from a published release."""
