unit_tests:
  - name: agreement_to_the_printed_digits
    model: rpt_monitor_figure_comparison
    description: >
      A and B round to the print, and C does not. D has no failure where ".0" is one. E's dash is no
      failure, and F has one. G and H have no shortfall, as nothing failed. I's is unknown. J lacks
      part of its month.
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
            ('I', 'avg_shortfall_mw', '12', 12, 0.5), ('J', 'failed_pct', '.3', 0.3, 0.05)
          ) as cells (baa, measure, printed, value, tolerance)
      - input: ref('int_monitor_counterparts')
        format: sql
        rows: |
          select
            *, 'failures' as subject, date '2025-06-01' as period_start,
            date '2025-06-30' as period_end, 'capacity' as test, 'up' as direction,
            null::varchar as method, null::varchar as market, 0 as caveat_flags,
            baa <> 'J' as is_complete
          from (values
            ('A', 'failed_pct', 0.347, false), ('B', 'failed_pct', 0.035, false),
            ('C', 'failed_pct', 0.243, false), ('D', 'failed_pct', 0, false),
            ('E', 'failed_pct', 0, false), ('F', 'failed_pct', 0.035, false),
            ('G', 'avg_shortfall_mw', null, true), ('H', 'avg_shortfall_mw', null, true),
            ('I', 'avg_shortfall_mw', null, false), ('J', 'failed_pct', 0.3, false)
          ) as cells (baa, measure, value, is_void)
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
        baa,agrees,null_reason
        A,true,
        B,true,
        C,false,
        D,false,
        E,true,
        F,false,
        G,true,
        H,false,
        I,,our figure is unknown
        J,,incomplete period
