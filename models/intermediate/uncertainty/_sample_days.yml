models:
  - name: int_sample_days
    description: One row per area and day, with whether its errors rest on a stand-in.
