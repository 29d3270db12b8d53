sources:
  - name: raw
    description: The inputs of the counterfactual reruns.
    tables:
      - name: rerun_cases
      - name: generation_bids
      - name: fmm_schedules
      - name: rerun_solutions
      - name: rerun_schedules
