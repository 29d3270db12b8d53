models:
  - name: int_calibrated_uncertainty
    description: >
      The calibrated method's magnitudes, after the floor: one row per area, interval and run that
      has a value, with a column for each direction.
  - name: study_calibrated
    description: The same magnitudes, for each variant of a study whose model is the calibrated one.
