models:
  - name: int_balancing_areas
    description: One row per real balancing area, built in or added by the user.
  - name: int_members
    description: One row per trade date and area that is in the footprint on it.
  - name: int_member_spans
    description: One row per member, with the intervals in which it is one.
  - name: int_expected_intervals
    description: One row per area and period, with how many intervals should have a verdict.
