seeds:
  - name: rerun_comparisons
    description: >
      What each rerun compares. An effect is the solution less its baseline, and `conformance_pct`
      is how much of the recorded load conformance the solution keeps.
    config:
      column_types: {conformance_pct: double}
  - name: scheduling_priorities
    description: >
      What the re-clearing pays to cut a self-schedule or to relax the power balance. The values are
      assumed, and only set an order: each is above any bid, and one interval of relaxation costs
      more than an hour without a day-ahead block.
    config:
      column_types: {penalty_usd_per_mwh: double}
