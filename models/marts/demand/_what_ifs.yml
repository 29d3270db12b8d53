models:
  - name: fct_demand_what_ifs
    description: >
      Final results whose verdict would change if pump load or conformance counted as load. One row
      per area, interval, scenario, test and direction.
    config:
      meta:
        needs:
          - "area_capability|resource_schedules|reported_results"
          - "forecasts|reported_results|reported_requirements"
          - "market_results:FMM"
          - "market_results.pump_load_mw|market_results.load_conformance_mw"
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: scenario
        data_type: varchar
        description: "What counts as load: pump_load, conformance or both."
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: margin_mw, data_type: double, description: "The result's own margin."}
      - name: added_mw
        data_type: double
        description: "What the scenario adds to the requirement; negative if it eases it."
      - {name: what_if_margin_mw, data_type: double, description: "The margin after that."}
      - name: would_fail
        data_type: boolean
        description: "True for a pass that would fail, false for a failure that would pass."
      - name: changes_outcome
        data_type: boolean
        description: >
          Whether the interval's outcome over both tests changes too, and with it the limit. Null if
          the other test leaves that open.
      - {name: margin_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: margin_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - name: basis
        data_type: varchar
        description: "Whose result is taken again: reported or computed."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_demand_what_ifs
    description: >
      Verdicts with pump load or conformance counted as load, per area, period, scenario, test and
      direction. Invalid failures are left out.
    config:
      meta:
        needs:
          - "area_capability|resource_schedules|reported_results"
          - "forecasts|reported_results|reported_requirements"
          - "market_results:FMM"
          - "market_results.pump_load_mw|market_results.load_conformance_mw"
    data_tests:
      - adds_up:
          name: rpt_demand_what_ifs_adds_up
          arguments:
            detail: ref('fct_demand_what_ifs')
            by: [baa, scenario, direction]
            totals:
              sum(new_failure_intervals) filter (test != 'either'): count_if(would_fail)
              sum(new_pass_intervals) filter (test != 'either'): count_if(not would_fail)
              sum(what_if_failed_intervals - failed_intervals) filter (test != 'either'):
                sum(if(would_fail, 1, -1))
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - name: scenario
        data_type: varchar
        description: "What counts as load: pump_load, conformance or both."
      - name: test
        data_type: varchar
        description: "capacity, flexibility, or either for the outcome over both."
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: intervals
        data_type: bigint
        description: "Intervals in which the verdict and the what-if's are both known."
      - {name: coverage_pct, data_type: double, description: "{{ doc('profile_coverage') }}"}
      - {name: failed_intervals, data_type: bigint, description: "Those that failed."}
      - {name: what_if_failed_intervals, data_type: bigint, description: "Those that would fail."}
      - {name: new_failure_intervals, data_type: bigint, description: "Passes that would fail."}
      - {name: new_pass_intervals, data_type: bigint, description: "Failures that would pass."}
      - name: new_failure_pct
        data_type: double
        description: "Share of the passes that would fail."
      - name: completeness_pct
        data_type: double
        description: "{{ doc('profile_completeness') }}"
      - {name: is_complete, data_type: boolean, description: "{{ doc('profile_is_complete') }}"}
      - name: undetermined_intervals
        data_type: bigint
        description: >
          Intervals left out because a range of requirements leaves either verdict open.
      - name: reported_intervals
        data_type: bigint
        description: >
          Counted intervals that start from the market's own results. The rest are ours.
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}

  - name: fct_alert_hours
    description: >
      The final upward tests during Energy Emergency Alerts. One row per area and hour that an alert
      touches.
    config:
      meta:
        needs:
          - "emergency_alerts"
          - "area_capability|resource_schedules|reported_results"
          - "forecasts|reported_results|reported_requirements"
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "Start of the hour."}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - name: level
        data_type: varchar
        description: "Highest level in the hour: watch, EEA1, EEA2 or EEA3."
      - name: alert_intervals
        data_type: bigint
        description: "15-minute intervals that an alert touches."
      - {name: evaluated_intervals, data_type: bigint, description: "Those with a known outcome."}
      - name: failed_intervals
        data_type: bigint
        description: "Those with a valid failure of either test."
      - name: outcome
        data_type: varchar
        description: "failed if any did, passed if all passed both tests, else unknown."
      - name: would_fail_with_pump_load
        data_type: boolean
        description: "Whether any would fail if pump load counted; null if not known."
      - name: would_fail_with_conformance
        data_type: boolean
        description: "The same for conformance."
      - name: would_fail_with_pump_load_and_conformance
        data_type: boolean
        description: "The same for both."
      - name: min_capacity_margin_mw
        data_type: double
        description: >
          The least upward capacity margin under the alert; null unless every interval's is known.
      - name: min_flexibility_margin_mw
        data_type: double
        description: >
          The least upward flexibility margin under the alert; null unless every interval's is
          known.
      - {name: reported_intervals, data_type: bigint, description: "{{ doc('reported_count') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: min_capacity_margin_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - name: min_capacity_margin_high_mw
        data_type: double
        description: "{{ doc('range_high') }}"
      - name: min_flexibility_margin_low_mw
        data_type: double
        description: "{{ doc('range_low') }}"
      - name: min_flexibility_margin_high_mw
        data_type: double
        description: "{{ doc('range_high') }}"
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}
      - name: is_complete
        data_type: boolean
        description: "Whether every interval under the alert has a verdict."

  - name: rpt_alert_hours
    description: >
      Hours under an Energy Emergency Alert and how the upward tests went, per area, period and
      level.
    config:
      meta:
        needs:
          - "emergency_alerts"
          - "area_capability|resource_schedules|reported_results"
          - "forecasts|reported_results|reported_requirements"
    data_tests:
      - adds_up:
          name: rpt_alert_hours_adds_up
          arguments:
            detail: ref('fct_alert_hours')
            totals:
              sum(passed_hours + failed_hours + unknown_hours): count(*)
              sum(passed_hours): count_if(outcome = 'passed')
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - name: level
        data_type: varchar
        description: "Highest level in the hour: watch, EEA1, EEA2 or EEA3."
      - {name: alert_hours, data_type: bigint, description: "Hours that an alert touches."}
      - name: passed_hours
        data_type: bigint
        description: "Those in which the area passed throughout the alert."
      - name: failed_hours
        data_type: bigint
        description: "Those with a failure under the alert."
      - {name: unknown_hours, data_type: bigint, description: "The rest, which lack a result."}
      - name: passed_pct
        data_type: double
        description: >
          Passed as a share of the hours with an outcome; null if none passed and some are unknown.
      - name: reported_hours
        data_type: bigint
        description: >
          Known hours that rest on the market's own verdicts alone. The rest rest on ours.
      - name: is_complete
        data_type: boolean
        description: "Whether every alert hour has an outcome."
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: min_passed_pct
        data_type: double
        description: "The share of all the hours that passed, if no unknown one did."
      - {name: max_passed_pct, data_type: double, description: "That share if all of them did."}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}
