"""The gate: Great Expectations suites over the inputs and the marts."""
