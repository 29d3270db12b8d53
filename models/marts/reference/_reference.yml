models:
  - name: dim_intervals
    description: The market calendar, one row per 5-minute interval.
    columns:
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('clock_hour') }}"}
      - name: fmm_interval_number
        data_type: integer
        description: "Its 15 minutes of the hour, 1 to 4."
      - name: rtd_interval_number
        data_type: integer
        description: "Its 5 minutes of the hour, 1 to 12."
      - name: fmm_interval_start
        data_type: timestamptz
        description: "Start of its 15-minute interval."
      - {name: hour_start, data_type: timestamptz, description: "Start of its hour."}

  - name: dim_balancing_areas
    description: >
      One row per balancing area, built in or added by the user. WEIM and ALL have rows too, so
      filter on is_area to list or count areas.
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: name, data_type: varchar, description: "The area's name."}
      - name: joined_on
        data_type: date
        description: "First trade date in the market; null if unknown."
      - {name: has_load, data_type: boolean, description: "False for an area with generation only."}
      - {name: has_solar, data_type: boolean, description: "Whether OASIS posts its solar."}
      - {name: has_wind, data_type: boolean, description: "Whether OASIS posts its wind."}
      - name: is_area
        data_type: boolean
        description: "False for WEIM, the whole footprint, and for ALL, a study's average of the areas."
      - name: left_on
        data_type: date
        description: "First trade date out of the market; null if it has not left."
