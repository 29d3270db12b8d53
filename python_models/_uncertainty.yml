models:
  - name: uncertainty_fits
    description: The engine's results for each area and the footprint, under the rules in force.
  - name: pass_group_fits
    description: The engine's results for each pass group, on only the days and hours it occurs.
  - name: study_fits
    description: The engine's results for each variant of a study.
  - name: study_bootstrap
    description: Each variant's coefficients, refitted on resamples of whole days.
