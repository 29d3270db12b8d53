models:
  - name: fct_balancing_tests
    description: >
      The final run's balancing test, and the scheduling penalty. One row per area and hour. CISO
      and areas without load are not tested.
    config:
      meta:
        needs:
          - forecasts|own_forecast_areas
          - base_schedules:T-40
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - name: uses_own_forecast
        data_type: boolean
        description: >
          Whether the area uses its own forecast: no test, but always open to a penalty.
      - name: base_schedule_mw
        data_type: double
        description: "Generation plus imports less exports, as the mean of the four intervals."
      - name: load_mw
        data_type: double
        description: "The load forecast, as the mean of the four."
      - name: schedule_error_mw
        data_type: double
        description: "Base schedules less the forecast."
      - name: schedule_error_pct
        data_type: double
        description: "That, as a share of the forecast."
      - name: is_failed
        data_type: boolean
        description: "The verdict; null for an own-forecast area or where an input is missing."
      - {name: failure_side, data_type: varchar, description: "under or over, for a failure."}
      - {name: metered_load_mw, data_type: double, description: "Metered load."}
      - name: metered_error_pct
        data_type: double
        description: "Base schedules less metered load, as a share of base schedules."
      - name: penalty_tier
        data_type: integer
        description: "0 for no penalty, 1 or 2; null where an input is missing."
      - name: penalty_side
        data_type: varchar
        description: "under or over, against metered load, for a penalty."
      - name: null_reason
        data_type: varchar
        description: "What is missing, where the penalty tier is null."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_balancing
    description: >
      Balancing failures and penalties. One row per area, period and side.
    config:
      meta:
        needs:
          - forecasts|own_forecast_areas
          - base_schedules:T-40
    data_tests:
      - holds:
          name: rpt_balancing_identities
          arguments:
            conditions:
              - failed_hours = no_penalty_hours + tier_1_hours + tier_2_hours + unmetered_hours
      - adds_up:
          name: rpt_balancing_adds_up_to_fct_balancing_tests
          arguments:
            detail: ref('fct_balancing_tests')
            by: [baa]
            totals:
              sum(evaluated_hours) / 2: count(is_failed)
              sum(failed_hours): count_if(is_failed)
              sum(tier_1_hours + own_forecast_tier_1_hours): count_if(penalty_tier = 1)
              sum(tier_2_hours + own_forecast_tier_2_hours): count_if(penalty_tier = 2)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - name: side
        data_type: varchar
        description: "under or over: base schedules below or above load."
      - {name: evaluated_hours, data_type: bigint, description: "Hours with a verdict."}
      - {name: failed_hours, data_type: bigint, description: "Hours that failed on this side."}
      - {name: failed_pct, data_type: double, description: "Failed as a share of evaluated hours."}
      - name: no_penalty_hours
        data_type: bigint
        description: "Failed hours with metered load close enough to base schedules."
      - name: tier_1_hours
        data_type: bigint
        description: "Failed hours in the first penalty tier."
      - {name: tier_2_hours, data_type: bigint, description: "Failed hours in the second."}
      - name: unmetered_hours
        data_type: bigint
        description: "Failed hours with no metered load."
      - name: own_forecast_hours
        data_type: bigint
        description: "Hours on the area's own forecast, with metered load."
      - name: own_forecast_tier_1_hours
        data_type: bigint
        description: "Those in the first penalty tier on this side."
      - {name: own_forecast_tier_2_hours, data_type: bigint, description: "Those in the second."}
      - {name: is_complete, data_type: boolean, description: "{{ doc('is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}
