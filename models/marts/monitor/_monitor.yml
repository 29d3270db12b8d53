models:
  - name: rpt_monitor_failures
    description: >
      Real monthly test failures, as the market monitor printed them. One row per area, month, test
      and direction, in every release whatever its inputs.
    data_tests:
      - grain:
          name: rpt_monitor_failures_grain
          arguments:
            columns: [baa, period_start, test, direction]
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: has_failed
        data_type: boolean
        description: "Whether it failed at all; null if only a frequency of zero was supplied."
      - name: failed_intervals
        data_type: bigint
        description: >
          As printed; 0 for a dash, and null where no count is printed. Since 2024 only percents are
          printed, so do not sum this: rpt_monitor_ranking has the counts by month, quarter and
          year, with ranges.
      - name: failed_pct
        data_type: double
        description: >
          As printed; 0 for a dash or for under 0.05, and null where no percent is printed.
      - {name: avg_shortfall_mw, data_type: double, description: "As printed; null for a dash."}
      - name: expected_intervals
        data_type: bigint
        description: "The month's 15-minute intervals since the area joined."
      - name: min_failed_intervals
        data_type: bigint
        description: "The fewest failures that fit the printed figures."
      - name: max_failed_intervals
        data_type: bigint
        description: "The most that fit them; null where the frequency is lost."
      - name: implied_failed_pct
        data_type: double
        description: >
          One scale for all reports: the count as a share of the month where the count is certain,
          and else the printed percent.
      - {name: source, data_type: varchar, description: "The report and figures that printed it."}

  - name: rpt_monitor_uncertainty
    description: >
      Real uncertainty in the tests and its coverage, as the market monitor printed them. One row
      per area, period and method.
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - name: period_type
        data_type: varchar
        description: "month, quarter, or other for any other span."
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: period_end, data_type: date, description: "Last trade date of the period."}
      - {name: method, data_type: varchar, description: "histogram or mosaic."}
      - {name: avg_up_mw, data_type: double, description: "Average upward uncertainty."}
      - name: avg_down_mw
        data_type: double
        description: "Average downward uncertainty, as a magnitude."
      - name: coverage_pct
        data_type: double
        description: "5-minute errors within both requirements."
      - name: up_distance_mw
        data_type: double
        description: "Mean distance from those errors to the upward requirement."
      - name: down_distance_mw
        data_type: double
        description: "Mean distance from them to the downward requirement."
      - name: up_exceedance_pct
        data_type: double
        description: "Errors beyond the upward requirement."
      - {name: up_exceedance_mw, data_type: double, description: "Their mean excess."}
      - name: down_exceedance_pct
        data_type: double
        description: "Errors beyond the downward requirement."
      - {name: down_exceedance_mw, data_type: double, description: "Their mean excess."}
      - {name: source, data_type: varchar, description: "The report and figures that printed it."}

  - name: rpt_monitor_assistance_energy
    description: >
      Real assistance energy and its cost, as the market monitor printed them. One row per opted-in
      area and period. Null stands for a printed N/A.
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - name: period_type
        data_type: varchar
        description: "month, quarter, or other for any other span."
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: period_end, data_type: date, description: "Last trade date of the period."}
      - {name: opt_in_days, data_type: bigint, description: "Days opted in."}
      - {name: failed_intervals, data_type: bigint, description: "Upward failures on those days."}
      - name: imports_added_pct
        data_type: double
        description: "Their 5-minute intervals with imports added."
      - name: avg_imports_added_mw
        data_type: double
        description: "Mean imports added, zeros included."
      - {name: max_imports_added_mw, data_type: double, description: "The most imports added."}
      - {name: imports_added_mwh, data_type: double, description: "Total imports added."}
      - name: cost_usd
        data_type: double
        description: "The surcharge, as settled when the report was written."
      - {name: cost_usd_per_mwh, data_type: double, description: "The surcharge per MWh added."}
      - {name: source, data_type: varchar, description: "The report and figures that printed it."}

  - name: rpt_monitor_opt_ins
    description: >
      Real periods of opting in to assistance energy, as the market monitor printed them. One row
      per area and period, cut to the dates that its report covers.
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: start_date, data_type: date, description: "First trade date opted in."}
      - {name: end_date, data_type: date, description: "Last trade date opted in."}
      - {name: opt_in_days, data_type: bigint, description: "Days from the one to the other."}
      - {name: source, data_type: varchar, description: "The report and figures that printed it."}

  - name: rpt_monitor_load_conformance
    description: >
      Real load conformance, as the market monitor printed it. One row per area, period and market.
      Null stands for a printed N/A.
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - name: period_type
        data_type: varchar
        description: "month, quarter, or other for any other span."
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: period_end, data_type: date, description: "Last trade date of the period."}
      - {name: market, data_type: varchar, description: "{{ doc('market') }}"}
      - {name: positive_pct, data_type: double, description: "Intervals adjusted upward."}
      - {name: positive_avg_mw, data_type: double, description: "Their mean adjustment."}
      - {name: positive_load_pct, data_type: double, description: "That as a share of load."}
      - {name: negative_pct, data_type: double, description: "Intervals adjusted downward."}
      - name: negative_avg_mw
        data_type: double
        description: "Their mean adjustment, below zero."
      - {name: negative_load_pct, data_type: double, description: "Its size as a share of load."}
      - {name: avg_mw, data_type: double, description: "Mean adjustment over all intervals."}
      - {name: source, data_type: varchar, description: "The report and figures that printed it."}
      - {name: note, data_type: varchar, description: "Says so where the row's area is inferred."}

  - name: rpt_monitor_figures
    description: >
      Every figure of the market monitor's record, as printed and with its source. One row per
      figure. Quarterly failure rates and failures caused by uncertainty alone are only here.
    columns:
      - name: subject
        data_type: varchar
        description: >
          failures, uncertainty_only_failures, uncertainty, assistance_energy or load_conformance.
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
        description: "The digits as printed, without units; or a dash, or N/A."
      - name: value
        data_type: double
        description: "The number. A dash is 0, or null for a shortfall. N/A is null."
      - {name: tolerance, data_type: double, description: "Half a unit of the last digit printed."}
      - {name: report, data_type: varchar, description: "The report that printed it."}
      - name: figure
        data_type: varchar
        description: "Its figure or table there; null for a row that the user added."
      - {name: note, data_type: varchar, description: "Says so where the row's area is inferred."}
