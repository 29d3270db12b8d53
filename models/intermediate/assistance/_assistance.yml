models:
  - name: int_opt_in_outcomes
    description: The final upward outcome of each interval of an opted-in day.
  - name: int_assistance_energy
    description: Ranges of imports added and cost, in each 5 minutes that failed or may have.
