seeds:
  - name: capability_ladder
    description: The added megawatts at which rpt_capability_needed counts failures. It starts at 0.
    config:
      column_types: {added_mw: double}
