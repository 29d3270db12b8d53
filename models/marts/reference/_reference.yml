models:
  - name: dim_trade_dates
    description: One row per trade date, with the market rules applied to it.
    columns:
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: month_start, data_type: date, description: "First day of its month."}
      - {name: quarter_start, data_type: date, description: "First day of its quarter."}
      - {name: is_holiday, data_type: boolean, description: "Whether it is a NERC holiday."}
      - {name: day_type, data_type: varchar, description: "{{ doc('day_type') }}"}
      - {name: rules_date, data_type: date, description: "The date whose rules apply."}
      - name: sample_scheme
        data_type: varchar
        description: "Which past days make up the uncertainty sample."
      - name: uncertainty_method
        data_type: varchar
        description: "The method that the tests use: histogram, mosaic or calibrated."
      - name: seasonal_method
        data_type: varchar
        description: "How each hour's seasonal threshold is found: mosaic or histogram."
      - name: seasonal_days
        data_type: integer
        description: "Days before the quarter that the seasonal threshold looks at."
      - name: confidence_pct
        data_type: double
        description: "Two-sided confidence of the uncertainty requirement."
      - name: threshold_pct
        data_type: double
        description: "Percentile of the thresholds that cap the mosaic."
      - name: uncertainty_floor_mw
        data_type: double
        description: "The least uncertainty in either direction."
      - name: min_sample_intervals
        data_type: integer
        description: "A smaller sample gives no uncertainty."
      - name: sample_lag_days
        data_type: integer
        description: "Days from the newest sample day to the trade date."
      - name: percentile_method
        data_type: varchar
        description: "How a percentile between two observations is found."
      - name: capacity_adds_intertie
        data_type: boolean
        description: "Whether the capacity test adds the intertie deviation adder."
      - name: capacity_adds_uncertainty
        data_type: boolean
        description: "Whether the capacity test adds uncertainty less its diversity benefit."
      - name: flexibility_adds_undersupply
        data_type: boolean
        description: "Whether the flexibility test adds undersupply."
      - name: undersupply_excludes_conformance
        data_type: boolean
        description: "Whether positive load conformance is taken off undersupply."
      - name: flexibility_tolerance_pct
        data_type: double
        description: "The flexibility test's tolerance, as a share of uncertainty."
      - name: flexibility_tolerance_mw
        data_type: double
        description: "The flexibility test's least tolerance."
      - name: balancing_tolerance_pct
        data_type: double
        description: "How far base schedules may be from the load forecast."
      - name: penalty_tier_1_pct
        data_type: double
        description: "Scheduling error above which the first penalty applies."
      - name: penalty_tier_2_pct
        data_type: double
        description: "Scheduling error above which the second penalty applies."
      - name: limit_reference
        data_type: varchar
        description: "Which FMM transfer sets a limit: preceding_interval or before_hour."
      - name: has_assistance_energy
        data_type: boolean
        description: "Whether areas can opt in to assistance energy."
      - name: default_bid_cap_usd_per_mwh
        data_type: double
        description: "The bid cap where none is supplied."
      - name: histogram_cap_pct
        data_type: double
        description: "Percentile of the histogram's own cap; 100 where it has none."
      - name: greatest_uncertainty_mw
        data_type: double
        description: "The most that an unknown uncertainty is taken to be, in judging a tolerance."
      - name: omits_low_priority_exports
        data_type: boolean
        description: >
          Whether CISO's capacity test leaves out real-time low-priority and economic exports.
      - name: opt_in_limit
        data_type: varchar
        description: "What an opted-in limit follows in a run of failures: chained or recorded."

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
      - {name: has_solar, data_type: boolean, description: "True if known to have solar plants."}
      - {name: has_wind, data_type: boolean, description: "True if known to have wind plants."}
      - name: is_area
        data_type: boolean
        description: "False for WEIM, the whole footprint, and for ALL, a study's average of the areas."
