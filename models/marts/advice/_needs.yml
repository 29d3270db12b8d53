models:
  - name: fct_possible_failures
    description: >
      Each test of the final run that failed or may have, with the capability that it needed to
      pass. Invalid failures are left out. One row per area, interval, test and direction.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results
          - forecasts|reported_results|reported_requirements
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: is_certain
        data_type: boolean
        description: "Whether the test failed for certain. If not, it is undetermined."
      - name: is_likely_failed
        data_type: boolean
        description: "Whether it failed, or is undetermined and likely failed."
      - name: basis
        data_type: varchar
        description: "reported if the verdict is the market's own, and otherwise computed."
      - name: shortfall_low_mw
        data_type: double
        description: "The least shortfall. Null where a failure was reported without one."
      - name: shortfall_high_mw
        data_type: double
        description: "The greatest shortfall; null likewise."
      - name: likely_shortfall_mw
        data_type: double
        description: >
          The shortfall with a typical value for each unknown term. Null for a likely pass.
      - name: needed_low_mw
        data_type: double
        description: >
          The least added capability that could have passed: the shortfall less the tolerance.
          Where no uncertainty is known, the tolerance is taken at its widest.
      - name: needed_high_mw
        data_type: double
        description: "The added capability that was sure to pass."
      - name: likely_needed_mw
        data_type: double
        description: >
          The added capability that would likely have passed. Half-way from the least to the
          greatest where only a posted limit makes the failure likely.
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_capability_needed
    description: >
      How many failures would remain with more ramp capability or bid range. One row per area,
      period, test, direction and step of added megawatts. Choose one added_mw before summing; the
      columns after the three counts are the same on every step.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results
          - forecasts|reported_results|reported_requirements
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: added_mw
        data_type: double
        description: "Capability added in every interval, from 0."
      - name: failed_low_intervals
        data_type: bigint
        description: "The fewest failures that would remain."
      - name: failed_high_intervals
        data_type: bigint
        description: "The most, with the undetermined tests but not the unevaluated ones."
      - {name: likely_failed_intervals, data_type: bigint, description: "The likely number."}
      - name: likely_for_half_mw
        data_type: double
        description: "The capability that would avoid half of the likely failures of known size."
      - name: likely_for_nine_in_ten_mw
        data_type: double
        description: "That for nine in ten of them."
      - name: likely_for_all_mw
        data_type: double
        description: "That for all of them; null if one has no known size."
      - name: for_all_low_mw
        data_type: double
        description: "With less than this, some test would still fail."
      - name: for_all_high_mw
        data_type: double
        description: >
          With this, every evaluated test is sure to pass. Null if a failure has no known size.
      - name: unsized_intervals
        data_type: bigint
        description: >
          Failures reported without a shortfall. They stay in the most on every step.
      - name: unevaluated_intervals
        data_type: bigint
        description: "Intervals with neither a verdict nor a range. They are in no count."
      - {name: is_complete, data_type: boolean, description: "{{ doc('is_complete') }}"}
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_opt_in_cost
    description: >
      The surcharge that assistance energy would have brought on the days that an area had not opted
      in. It is a range, as nobody knows what would have flowed without the limit. One row per area
      and period with a result on such a day.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results
          - forecasts|reported_results|reported_requirements
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - name: days
        data_type: bigint
        description: >
          Days of the period that were not opted in, including any that have no data yet.
      - name: failed_intervals
        data_type: bigint
        description: "15-minute upward failures on those days."
      - name: likely_failed_intervals
        data_type: bigint
        description: "Those, and the undetermined intervals that likely failed."
      - name: undetermined_intervals
        data_type: bigint
        description: "Other intervals that may have failed."
      - name: unsized_intervals
        data_type: bigint
        description: "Failures reported without a shortfall."
      - name: unevaluated_intervals
        data_type: bigint
        description: >
          Intervals in which a test has neither a verdict nor a range. They could hide failures.
      - name: at_limit_rtd_intervals
        data_type: bigint
        description: "The failures' 5-minute intervals with the transfer at its limit."
      - name: cost_low_usd
        data_type: double
        description: >
          The surcharge on the transfers as they were, in the certain failures. A transfer that is
          not known adds nothing.
      - name: cost_high_usd
        data_type: double
        description: >
          The surcharge on the whole highest shortfall, in every interval that may have failed. Null
          if a failure has no known size.
      - name: likely_cost_high_usd
        data_type: double
        description: >
          The surcharge on the whole likely shortfall, in the likely failures, if each has one.
      - name: is_complete
        data_type: boolean
        description: "Whether every interval of those days has a known upward outcome."
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
