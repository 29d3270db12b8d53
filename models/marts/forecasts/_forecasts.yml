models:
  - name: fct_forecasts
    description: >
      One row per area, interval and run that was supplied, and the same for the footprint, which
      is the sum of that trade date's members. A null is a gap.
    config:
      meta: {needs: [forecasts]}
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - name: run
        data_type: varchar
        description: "T-75, T-55, T-40, HASP, FMM_ADVISORY, FMM or RTD."
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: load_mw
        data_type: double
        description: "Load forecast; zero for an area with generation only."
      - {name: solar_mw, data_type: double, description: "Solar forecast."}
      - {name: wind_mw, data_type: double, description: "Wind forecast."}
      - {name: net_load_mw, data_type: double, description: "Load less solar and wind."}
      - name: is_solar_assumed
        data_type: boolean
        description: "Solar counts as zero, because no value of it had been supplied by then."
      - name: is_wind_assumed
        data_type: boolean
        description: "Wind counts as zero, because no value of it had been supplied by then."
      - name: is_partial
        data_type: boolean
        description: >
          True for the footprint where a member lacks a value. That series is then null, and never a
          partial sum.
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_forecast_errors
    description: >
      One row per area and 15-minute interval: the largest and smallest of its three RTD values
      less the advisory forecast. A series is null where any of those four values is missing.
    config:
      meta: {needs: ["forecasts:RTD", "forecasts:FMM_ADVISORY | forecasts:FMM"]}
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('clock_hour') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: is_proxy
        data_type: boolean
        description: "The binding FMM forecast stands in for the advisory one, in any area summed."
      - {name: advisory_load_mw, data_type: double, description: "Advisory load forecast."}
      - {name: advisory_solar_mw, data_type: double, description: "Advisory solar forecast."}
      - {name: advisory_wind_mw, data_type: double, description: "Advisory wind forecast."}
      - {name: net_load_error_max_mw, data_type: double, description: "Largest net load error."}
      - {name: net_load_error_min_mw, data_type: double, description: "Smallest net load error."}
      - {name: load_error_max_mw, data_type: double, description: "Largest load error."}
      - {name: load_error_min_mw, data_type: double, description: "Smallest load error."}
      - {name: solar_error_max_mw, data_type: double, description: "Largest solar error."}
      - {name: solar_error_min_mw, data_type: double, description: "Smallest solar error."}
      - {name: wind_error_max_mw, data_type: double, description: "Largest wind error."}
      - {name: wind_error_min_mw, data_type: double, description: "Smallest wind error."}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
