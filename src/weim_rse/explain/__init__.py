"""Says why an interval passed or failed, from a published release alone."""
