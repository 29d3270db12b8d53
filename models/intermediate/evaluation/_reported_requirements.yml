models:
  - name: int_reported_requirements
    description: The market's flexibility requirements, tested against each area's own ramp.
