models:
  - name: fct_outlook
    description: >
      One row per area, interval and direction that has a day-ahead forecast: how much ramp the
      flexibility test will ask for, and how much to hold. It is our advice, not the market's. No
      row uses data of its own trade date or later, but for that date's day-ahead forecast.
    config:
      meta:
        needs: [day_ahead_forecasts, "forecasts:RTD", "forecasts:FMM_ADVISORY | forecasts:FMM"]
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: load_mw
        data_type: double
        description: >
          The day-ahead load forecast. Hourly values stand at the middle of their hours, and are
          joined by straight lines.
      - {name: solar_mw, data_type: double, description: "The day-ahead solar forecast, likewise."}
      - {name: wind_mw, data_type: double, description: "The day-ahead wind forecast, likewise."}
      - name: load_change_mw
        data_type: double
        description: Load less that of the last interval before the hour. A rise is positive.
      - name: uncertainty_mw
        data_type: double
        description: The trade date's own fit at these forecasts, after its caps and floor.
      - name: requirement_mw
        data_type: double
        description: >
          The change in load in this direction, plus uncertainty, with no discount: the most that
          the test would ask if the forecasts came true, undersupply aside. It can be negative.
      - name: allowance_mw
        data_type: double
        description: >
          The 99th percentile of how far the final run's change in load plus uncertainty exceeded
          requirement_mw on earlier days, in this direction and interval of the hour. At least 0.
      - name: allowance_days
        data_type: integer
        description: The earlier days behind the allowance, at most 60. Under 14 give none.
      - {name: ramp_to_hold_mw, data_type: double, description: The requirement plus the allowance.}
      - {name: null_reason, data_type: varchar, description: Why ramp_to_hold_mw is null.}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
