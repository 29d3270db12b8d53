models:
  - name: int_sample_days
    description: One row per area and day, with what is wrong with its errors as part of a sample.
