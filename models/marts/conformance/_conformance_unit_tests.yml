unit_tests:
  - name: conformance_follows_the_monitors_definitions
    description: >
      CISO is the 5-minute row of Table 6.1 of the February 2023 report: 52% of intervals at 288 MW
      and 22% at -222 MW. Each share of load is over its own intervals, and is a magnitude. The
      table's 102 MW average is 100.92 from its rounded shares. NONE never adjusts, BLANK has no
      value, and ABSENT's file has no such column. GAP lacks the load of an upward adjustment.
    model: rpt_load_conformance
    given:
      - input: ref('int_market_intervals')
        format: sql
        rows: |
          select
            baa, 'RTD' as market, date '2023-02-01' as trade_date, 12 as intervals_per_hour,
            baa != 'ABSENT' as has_load_conformance_mw,
            conformance::double as load_conformance_mw, load::double as load_mw,
            unnest(range(repeats))
          from (
            values ('CISO', 288, 23040, 52), ('CISO', -222, 22200, 22),
              ('GAP', 10, 1000, 1), ('GAP', 10, null, 1), ('GAP', -20, 1000, 2),
              ('CISO', 0, 30000, 26), ('CISO', null, 30000, 20),
              ('NONE', 0, 1000, 3), ('BLANK', null, 1000, 3), ('ABSENT', null, 1000, 3)
          ) as given (baa, conformance, load, repeats)
      - input: ref('int_profile_hours')
        rows: [{own_date: "2023-02-01", own_hour: 1, calendar_hours: 672}]
    expect:
      format: csv
      rows: |
        baa,intervals,unknown_load_intervals,positive_pct,positive_avg_mw,positive_load_pct,negative_pct,negative_avg_mw,negative_load_pct,avg_mw
        GAP,4,1,50,10,,50,-20,2,-5
        CISO,100,0,52,288,1.25,22,-222,1,100.92
        NONE,3,0,0,,,0,,,0
        BLANK,0,0,,,,,,,

  - name: a_profile_has_percentiles_and_a_signed_share_of_load
    model: rpt_conformance_profiles
    given:
      - input: ref('int_market_intervals')
        format: csv
        rows: |
          baa,trade_date,clock_hour,intervals_per_hour,has_load_conformance_mw,load_conformance_mw,load_mw
          AVA,2023-02-01,7,4,true,-60,1000
          AVA,2023-02-01,7,4,true,-20,3000
          AVA,2023-02-01,7,4,true,20,2000
          AVA,2023-02-01,7,4,true,,1000
      - input: ref('int_profile_hours')
        rows: [{own_date: "2023-02-01", own_hour: 7, clock_hour: 7, calendar_hours: 1}]
    expect:
      format: csv
      rows: |
        intervals,coverage_pct,avg_mw,stddev_mw,min_mw,p05_mw,p25_mw,p50_mw,p75_mw,max_mw,avg_load_pct
        3,75,-20,40,-60,-56,-40,-20,0,20,-1
