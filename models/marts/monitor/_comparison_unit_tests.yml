unit_tests:
  - name: agreement_to_the_printed_digits
    model: rpt_monitor_figure_comparison
    description: >
      A and B round to the print, and C does not. D has no failure where ".0" is one. E's dash is no
      failure, and F has one. G and H have no shortfall, as nothing failed. I's is unknown. J to N
      lack an interval: J's range holds the print, K's lies far above it, L's rounds to it at both
      ends, and the monitor's failures may be in the gaps of M and N. O's mean has 98% of its
      intervals, P's is an estimate, and Q's has 99.9%. R's reported figure agrees, and ours does not.
    given:
      - input: ref('rpt_monitor_figures')
        format: sql
        rows: |
          select
            *, 'failures' as subject, 'month' as period_type, date '2025-06-01' as period_start,
            date '2025-06-30' as period_end, 'capacity' as test, 'up' as direction,
            null::varchar as method, null::varchar as market, 'R' as report, 'F' as figure,
            null as note
          from (values
            ('A', 'failed_pct', '.3', 0.3, 0.05), ('B', 'failed_pct', '.0', 0, 0.05),
            ('C', 'failed_pct', '.3', 0.3, 0.05), ('D', 'failed_pct', '.0', 0, 0.05),
            ('E', 'failed_pct', '-', 0, 0), ('F', 'failed_pct', '-', 0, 0),
            ('G', 'avg_shortfall_mw', '-', null, 0), ('H', 'avg_shortfall_mw', '0', 0, 0.5),
            ('I', 'avg_shortfall_mw', '12', 12, 0.5), ('J', 'failed_pct', '.3', 0.3, 0.05),
            ('K', 'failed_pct', '.0', 0, 0.05), ('L', 'failed_pct', '.3', 0.3, 0.05),
            ('M', 'failed_intervals', '2', 2, 0.5), ('M', 'avg_shortfall_mw', '58', 58, 0.5),
            ('N', 'avg_shortfall_mw', '12', 12, 0.5), ('O', 'avg_shortfall_mw', '12', 12, 0.5),
            ('P', 'avg_shortfall_mw', '12', 12, 0.5), ('Q', 'avg_shortfall_mw', '12', 12, 0.5),
            ('R', 'failed_intervals', '2', 2, 0.5)
          ) as cells (baa, measure, printed, value, tolerance)
      - input: ref('int_monitor_counterparts')
        format: sql
        rows: |
          select
            *, 'failures' as subject, date '2025-06-01' as period_start,
            date '2025-06-30' as period_end, 'capacity' as test, 'up' as direction,
            null::varchar as method, null::varchar as market, 0 as caveat_flags,
            low as value, low > 0 as has_failure, baa = 'P' as is_estimate,
            if(measure = 'avg_shortfall_mw', 'mean', 'bounded') as kind,
            (baa, low) != ('R', 2) as is_own, (baa, low) != ('R', 5) as is_in_use,
            if(is_own, 'computed', 'reported') as basis
          from (values
            ('A', 'failed_pct', 0.347, 0.347, false, 100), ('B', 'failed_pct', 0.035, 0.035, false, 100),
            ('C', 'failed_pct', 0.243, 0.243, false, 100), ('D', 'failed_pct', 0, 0, false, 100),
            ('E', 'failed_pct', 0, 0, false, 100), ('F', 'failed_pct', 0.035, 0.035, false, 100),
            ('G', 'avg_shortfall_mw', null, null, true, 100),
            ('H', 'avg_shortfall_mw', null, null, true, 100),
            ('I', 'avg_shortfall_mw', null, null, false, 100),
            ('J', 'failed_pct', 0.34, 0.375, false, 99.9), ('K', 'failed_pct', 10.4, 10.45, false, 99.9),
            ('L', 'failed_pct', 0.28, 0.315, false, 99.9),
            ('M', 'failed_intervals', 1, 2, false, 99.9), ('M', 'avg_shortfall_mw', 73, 73, false, 99.9),
            ('N', 'avg_shortfall_mw', null, null, true, 99.9),
            ('O', 'avg_shortfall_mw', 12, 12, false, 98), ('P', 'avg_shortfall_mw', 12, 12, false, 100),
            ('Q', 'avg_shortfall_mw', 40, 40, false, 99.9),
            ('R', 'failed_intervals', 2, 2, false, 100), ('R', 'failed_intervals', 5, 5, false, 100)
          ) as cells (baa, measure, low, high, is_void, completeness_pct)
      - input: ref('rpt_monitor_failures')
        format: csv
        rows: |
          baa,period_start,test,direction,has_failed
          B,2025-06-01,capacity,up,true
          D,2025-06-01,capacity,up,true
          E,2025-06-01,capacity,up,false
      - input: ref('rpt_monitor_opt_ins')
        rows: []
      - input: ref('stg_build')
        rows: [{is_synthetic: false}]
    expect:
      format: csv
      rows: |
        baa,agrees,computed_agrees,null_reason
        A,true,true,
        B,true,true,
        C,false,false,
        D,false,false,
        E,true,true,
        F,false,false,
        G,true,true,
        H,false,false,
        I,,,our figure is unknown
        J,,,incomplete period
        K,false,false,
        L,true,true,
        M,,,incomplete period
        M,,,incomplete period
        N,,,incomplete period
        O,,,incomplete period
        P,,,estimate
        Q,false,false,
        R,true,false,
