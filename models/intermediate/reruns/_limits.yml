models:
  - name: int_rerun_limits
    description: >
      The floor and cap that failed tests put on an area's transfers. One row per market, area and
      interval of a rerun that has a test result.
