models:
  - name: rpt_monitor_comparison
    description: >
      Our monthly failures beside the market monitor's, and whether they agree to the printed
      digits. One row per area, month, test and direction that both have. A month with gaps is
      judged on the fewest and most failures that it can have had.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: failed_intervals, data_type: bigint, description: "Our valid failures."}
      - name: monitor_failed_intervals
        data_type: bigint
        description: "Theirs, where a count or a dash is printed."
      - name: failed_pct
        data_type: double
        description: "Ours, as a share of the intervals evaluated."
      - name: monitor_failed_pct
        data_type: double
        description: "Theirs, where a percent or a dash is printed."
      - {name: avg_shortfall_mw, data_type: double, description: "Our mean shortfall."}
      - {name: monitor_avg_shortfall_mw, data_type: double, description: "Theirs."}
      - name: is_complete
        data_type: boolean
        description: "Whether we have a verdict for every interval of the month."
      - name: frequency_agrees
        data_type: boolean
        description: "Whether the count or percent agrees; null if not printed or not judged."
      - name: shortfall_agrees
        data_type: boolean
        description: "Whether the shortfall agrees; null if not printed or not judged."
      - name: agrees
        data_type: boolean
        description: >
          True if every printed figure agrees, false if one differs, and otherwise null.
      - name: null_reason
        data_type: varchar
        description: >
          Why it is not judged: synthetic data, estimate (ours has a caveat), incomplete period, or
          our figure is unknown.
      - name: caveat
        data_type: varchar
        description: "What our figure rests on, if it is an estimate."
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: source, data_type: varchar, description: "The report and figures that printed it."}
      - name: basis
        data_type: varchar
        description: >
          Whose figures `agrees` judges: reported (the market's own), computed (ours) or mixed. Only
          ours test this product's arithmetic.
      - name: computed_agrees
        data_type: boolean
        description: >
          The same judgement on our own verdicts alone, also where the market's won; null if there
          are none, or they cannot be judged.
      - name: has_failure
        data_type: boolean
        description: >
          Whether the monitor or we have a failure. An agreement without one says little.
      - {name: failed_high_intervals, data_type: bigint, description: "{{ doc('highest_count') }}"}
      - name: computed_failed_intervals
        data_type: bigint
        description: "Valid failures among our own verdicts alone; null if there are none."
      - {name: caveat_pct, data_type: double, description: "{{ doc('caveat_pct') }}"}

  - name: rpt_monitor_figure_comparison
    description: >
      Each figure that the market monitor printed beside ours, on every subject. One row per figure
      whose area and period we have too.
    config:
      meta:
        needs:
          - area_capability|resource_schedules|reported_results|forecasts|market_results.load_conformance_mw|assistance_opt_ins
    columns:
      - name: subject
        data_type: varchar
        description: >
          failures, uncertainty_only_failures, uncertainty, assistance_energy, opt_ins or
          load_conformance.
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - name: period_type
        data_type: varchar
        description: "month, quarter, or other for any other span."
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: period_end, data_type: date, description: "Last trade date of the period."}
      - {name: test, data_type: varchar, description: "capacity or flexibility; for failures only."}
      - {name: direction, data_type: varchar, description: "up or down; for failures only."}
      - name: method
        data_type: varchar
        description: "histogram or mosaic; for uncertainty only."
      - {name: market, data_type: varchar, description: "FMM or RTD; for load conformance only."}
      - name: measure
        data_type: varchar
        description: "The figure's column in the subject's own table."
      - name: printed
        data_type: varchar
        description: "The digits as printed, or a dash, or N/A."
      - {name: monitor_value, data_type: double, description: "Their number."}
      - name: our_value
        data_type: double
        description: >
          Ours, not rounded, from the intervals that we have. For the mosaic it is the market's own
          figure, where that covers the period.
      - {name: difference, data_type: double, description: "Ours less theirs."}
      - name: is_complete
        data_type: boolean
        description: "Whether ours covers the whole period."
      - name: agrees
        data_type: boolean
        description: >
          True if our lowest and highest both round to the printed digits, and false if the print
          lies outside them. Null if not judged.
      - name: null_reason
        data_type: varchar
        description: >
          Why it is not judged: synthetic data, estimate (ours has a caveat), incomplete period, or
          our figure is unknown.
      - name: caveat
        data_type: varchar
        description: "What our figure rests on, if it is an estimate."
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - {name: source, data_type: varchar, description: "The report and figures that printed it."}
      - name: our_low_value
        data_type: double
        description: "The least that ours can be. A verdict with a caveat may be either."
      - name: our_high_value
        data_type: double
        description: "The most that ours can be; null if there is no bound."
      - name: basis
        data_type: varchar
        description: >
          Whose figures `agrees` judges: reported (the market's own), computed (ours) or mixed. Only
          ours test this product's arithmetic.
      - name: computed_value
        data_type: double
        description: "The figure from our own verdicts or our own mosaic alone."
      - {name: computed_agrees, data_type: boolean, description: "The judgement on that figure."}
      - name: has_failure
        data_type: boolean
        description: "For failures only: whether the monitor or we have one."
