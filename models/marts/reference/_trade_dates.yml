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
      # Each column from here on is a rule of the seed `market_rules`, and a var. `meta` holds what
      # the var may be: `choices`, or a number `from` (by default 0) and `to` or `below`.
      - name: sample_scheme
        data_type: varchar
        description: >
          Which past days make up the uncertainty sample: a scheme of the seed sample_schemes.
      - name: uncertainty_method
        data_type: varchar
        description: "The method that the tests use: histogram, mosaic or calibrated."
        config: {meta: {choices: [histogram, mosaic, calibrated]}}
      - name: seasonal_method
        data_type: varchar
        description: "How each hour's seasonal threshold is found: mosaic or histogram."
        config: {meta: {choices: [mosaic, histogram]}}
      - name: seasonal_days
        data_type: integer
        description: "Days before the quarter that the seasonal threshold looks at."
        config: {meta: {from: 1, to: 366}}
      - name: confidence_pct
        data_type: double
        description: "Two-sided confidence of the uncertainty requirement."
        config: {meta: {from: 1, below: 100}}
      - name: threshold_pct
        data_type: double
        description: "Percentile of the thresholds that cap the mosaic."
        config: {meta: {from: 51, below: 100}}
      - name: uncertainty_floor_mw
        data_type: double
        description: "The least uncertainty in either direction."
      - name: min_sample_intervals
        data_type: integer
        description: "A smaller sample gives no uncertainty."
        config: {meta: {from: 1, to: 1000}}
      - name: sample_lag_days
        data_type: integer
        description: "Days from the newest sample day to the trade date."
        config: {meta: {from: 1, to: 90}}
      - name: percentile_method
        data_type: varchar
        description: "How a percentile between two observations is found: linear, lower or higher."
        config: {meta: {choices: [linear, lower, higher]}}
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
        config: {meta: {below: 100}}
      - name: flexibility_tolerance_mw
        data_type: double
        description: "The flexibility test's least tolerance."
      - name: balancing_tolerance_pct
        data_type: double
        description: "How far base schedules may be from the load forecast."
        config: {meta: {below: 100}}
      - name: penalty_tier_1_pct
        data_type: double
        description: "Scheduling error above which the first penalty applies."
        config: {meta: {below: 100}}
      - name: penalty_tier_2_pct
        data_type: double
        description: "Scheduling error above which the second penalty applies."
        config: {meta: {below: 100}}
      - name: limit_reference
        data_type: varchar
        description: "Which FMM transfer sets a limit: preceding_interval or before_hour."
        config: {meta: {choices: [preceding_interval, before_hour]}}
      - name: has_assistance_energy
        data_type: boolean
        description: "Whether areas can opt in to assistance energy."
      - name: default_bid_cap_usd_per_mwh
        data_type: double
        description: "The bid cap where none is supplied."
      - name: histogram_cap_pct
        data_type: double
        description: "Percentile of the histogram's own cap; 100 where it has none."
        config: {meta: {from: 51, to: 100}}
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
        config: {meta: {choices: [chained, recorded]}}
      - name: holidays_are_weekend
        data_type: boolean
        description: "Whether the six NERC holidays are sampled as weekend days."
      # The rest are this project's rules, not the market's.
      - name: whole_sample_pct
        data_type: double
        description: "A sample with less of its window present has the caveat `gap in the sample`."
        config: {meta: {to: 100}}
      - name: thin_sample_pct
        data_type: double
        description: "A sample with less of its window present has the caveat `thin sample`."
        config: {meta: {to: 100}}
      - name: typical_benefit_pct
        data_type: double
        description: >
          The diversity benefit that a likely verdict takes, as a share of uncertainty, where too
          few earlier days have one.
        config: {meta: {to: 100}}
      - name: typical_benefit_days
        data_type: integer
        description: "How many earlier days with a diversity benefit give its typical share."
        config: {meta: {from: 1, to: 366}}
      - name: min_typical_benefit_days
        data_type: integer
        description: "With fewer such days, `typical_benefit_pct` is used."
        config: {meta: {from: 1, to: 366}}
