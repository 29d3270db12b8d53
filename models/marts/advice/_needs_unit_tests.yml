unit_tests:
  - name: a_failure_needs_its_shortfall_less_the_tolerance
    model: fct_possible_failures
    description: >
      With a requirement of 50 to 350, typically 200, and a tolerance of 3: capability 46 fails, 190
      likely fails, and 210 likely passes, unless a limit was posted. Of four listed failures, one
      has no size, one has only our estimate, one is inside the tolerance, and one has a tolerance
      of 1 to 30 MW, for want of an uncertainty. Passes, invalid failures, tests with no result and
      advisory runs have no row.
    given:
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,run,is_failed,is_likely_failed,is_invalid,tolerance_mw,shortfall_mw,shortfall_low_mw,shortfall_high_mw,estimated_margin_mw,interval_start,trade_date,test,direction
          exact,T-40,true,true,false,3,4,4,4,-4,2025-06-02 07:00Z,2025-06-02,flexibility,up
          46,T-40,true,true,false,3,,4,304,-154,2025-06-02 07:00Z,2025-06-02,flexibility,up
          190,T-40,,true,false,3,,0,160,-10,2025-06-02 07:00Z,2025-06-02,flexibility,up
          210,T-40,,false,false,3,,0,140,10,2025-06-02 07:00Z,2025-06-02,flexibility,up
          limited,T-40,,true,false,3,,0,140,10,2025-06-02 07:00Z,2025-06-02,flexibility,up
          unsized,T-40,true,true,false,1,,,,,2025-06-02 07:00Z,2025-06-02,flexibility,up
          estimated,T-40,true,true,false,3,,,,-40,2025-06-02 07:00Z,2025-06-02,flexibility,up
          small,T-40,true,true,false,1,0.5,0.5,0.5,,2025-06-02 07:00Z,2025-06-02,flexibility,up
          passed,T-40,false,false,false,3,0,0,0,20,2025-06-02 07:00Z,2025-06-02,flexibility,up
          invalid,T-40,true,true,true,3,4,4,4,-4,2025-06-02 07:00Z,2025-06-02,flexibility,up
          blank,T-40,,,false,3,,,,,2025-06-02 07:00Z,2025-06-02,flexibility,up
          advisory,T-55,true,true,false,3,4,4,4,-4,2025-06-02 07:00Z,2025-06-02,flexibility,up
          listed,T-40,true,true,false,1,50,50,50,,2025-06-02 07:00Z,2025-06-02,flexibility,up
      - input: ref('fct_uncertainty')
        format: sql
        rows: |
          select
            unnest(['exact', '46', '190', '210', 'limited', 'estimated', 'small']) as baa,
            timestamptz '2025-06-02 07:00Z' as interval_start, date '2025-06-02' as trade_date,
            'T-40' as run, 'up' as direction, 300 as uncertainty_mw
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,flexibility_tolerance_pct,flexibility_tolerance_mw,greatest_uncertainty_mw
          2025-06-02,1,1,3000
    expect:
      format: csv
      rows: |
        baa,is_certain,needed_low_mw,needed_high_mw,likely_needed_mw,likely_shortfall_mw
        exact,true,1,1,1,4
        46,true,1,301,151,154
        190,false,0,157,7,10
        210,false,0,137,,
        limited,false,0,137,68.5,71.5
        unsized,true,,,,
        estimated,true,,,37,40
        small,true,0.5,0.5,0.5,0.5
        listed,true,20,49,49,50

  - name: failures_that_remain_on_each_step
    model: rpt_capability_needed
    description: >
      A has two certain failures, a likely one and a likely pass. Exactly 50 MW is enough for the
      first. B has a failure of unknown size, and C none at all.
    given:
      - input: ref('fct_possible_failures')
        format: csv
        rows: |
          baa,trade_date,test,direction,is_certain,is_likely_failed,needed_low_mw,needed_high_mw,likely_needed_mw
          A,2025-06-02,flexibility,up,true,true,50,50,50
          A,2025-06-02,flexibility,up,true,true,1,301,151
          A,2025-06-02,flexibility,up,false,true,0,157,7
          A,2025-06-02,flexibility,up,false,false,0,137,
          B,2025-06-02,flexibility,up,true,true,,,
          B,2025-06-02,flexibility,up,true,true,20,20,20
      - input: ref('rpt_failures')
        format: csv
        rows: |
          baa,period_type,period_start,test,direction,unevaluated_intervals,undetermined_intervals
          A,month,2025-06-01,flexibility,up,7,2
          B,month,2025-06-01,flexibility,up,0,0
          C,month,2025-06-01,flexibility,up,0,0
      - input: ref('capability_ladder')
        rows: [{added_mw: 0}, {added_mw: 50}, {added_mw: 200}]
      - input: ref('int_periods')
        rows: [{trade_date: 2025-06-02, period_type: month, period_start: 2025-06-01}]
    expect:
      format: csv
      rows: |
        baa,added_mw,failed_low_intervals,failed_high_intervals,likely_failed_intervals,likely_for_half_mw,likely_for_nine_in_ten_mw,likely_for_all_mw,for_all_low_mw,for_all_high_mw,unsized_intervals,unevaluated_intervals
        A,0,2,4,3,50,151,151,50,301,0,5
        A,50,0,3,1,50,151,151,50,301,0,5
        A,200,0,1,0,50,151,151,50,301,0,5
        B,0,2,2,2,20,20,,20,,1,0
        B,50,0,1,1,20,20,,20,,1,0
        B,200,0,1,1,20,20,,20,,1,0
        C,0,0,0,0,,,,0,0,0,0
        C,50,0,0,0,,,,0,0,0,0
        C,200,0,0,0,,,,0,0,0,0

  - name: opting_in_costs_from_the_transfers_to_the_whole_shortfall
    model: rpt_opt_in_cost
    description: >
      At $1,200 a MWh, a megawatt costs $100 for 5 minutes, and $200 at 07:05, when the cap is
      $2,400. A fails both tests at 07:00, by 60 at most and likely 40, and imported 10, 20 and an
      unknown amount: $5,000 to $24,000, and likely at most $16,000. At 07:15 it may be short by 30,
      which adds $9,000 to the top. It opted in on the 3rd. B's failure has no size.
    given:
      - input: ref('fct_test_results')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,test,direction,is_failed,shortfall_high_mw
          A,2025-06-02 07:00Z,2025-06-02,T-40,capacity,up,true,25
          A,2025-06-02 07:00Z,2025-06-02,T-40,flexibility,up,true,60
          A,2025-06-02 07:15Z,2025-06-02,T-40,capacity,up,false,0
          A,2025-06-02 07:15Z,2025-06-02,T-40,flexibility,up,,30
          A,2025-06-03 07:00Z,2025-06-03,T-40,flexibility,up,true,500
          B,2025-06-02 07:00Z,2025-06-02,T-40,flexibility,up,true,
      - input: ref('fct_possible_failures')
        format: csv
        rows: |
          baa,interval_start,trade_date,direction,is_certain,is_likely_failed,shortfall_high_mw,likely_shortfall_mw
          A,2025-06-02 07:00Z,2025-06-02,up,true,true,25,25
          A,2025-06-02 07:00Z,2025-06-02,up,true,true,60,40
          A,2025-06-02 07:15Z,2025-06-02,up,false,false,30,
          A,2025-06-02 07:15Z,2025-06-02,down,true,true,500,500
          A,2025-06-03 07:00Z,2025-06-03,up,true,true,500,500
          B,2025-06-02 07:00Z,2025-06-02,up,true,true,,
      - input: ref('fct_failure_transfers')
        format: csv
        rows: |
          baa,interval_start,market,direction,assistance_low_mw,limit_status
          A,2025-06-02 07:00Z,RTD,up,10,within_limit
          A,2025-06-02 07:05Z,RTD,up,20,at_limit
          A,2025-06-02 07:00Z,FMM,up,,at_limit
      - input: ref('stg_market_results')
        format: csv
        rows: |
          baa,interval_start,market,bid_cap_usd_per_mwh
          A,2025-06-02 07:05Z,RTD,2400
      - input: ref('dim_intervals')
        format: csv
        rows: |
          interval_start,fmm_interval_start
          2025-06-02 07:00Z,2025-06-02 07:00Z
          2025-06-02 07:05Z,2025-06-02 07:00Z
          2025-06-02 07:10Z,2025-06-02 07:00Z
          2025-06-02 07:15Z,2025-06-02 07:15Z
          2025-06-02 07:20Z,2025-06-02 07:15Z
          2025-06-02 07:25Z,2025-06-02 07:15Z
          2025-06-03 07:00Z,2025-06-03 07:00Z
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,has_assistance_energy,default_bid_cap_usd_per_mwh
          2025-06-01,false,1200
          2025-06-02,true,1200
          2025-06-03,true,1200
      - input: ref('int_opt_in_days')
        rows: [{baa: A, trade_date: 2025-06-03}]
      - input: ref('int_balancing_areas')
        rows: [{baa: A}, {baa: B}]
      - input: ref('int_periods')
        format: csv
        rows: |
          trade_date,period_type,period_start
          2025-06-01,month,2025-06-01
          2025-06-02,month,2025-06-01
          2025-06-03,month,2025-06-01
    expect:
      format: csv
      rows: |
        baa,days,failed_intervals,likely_failed_intervals,undetermined_intervals,unsized_intervals,unevaluated_intervals,at_limit_rtd_intervals,cost_low_usd,cost_high_usd,likely_cost_high_usd,caveat
        A,1,1,1,1,0,94,1,5000,33000,16000,bid cap assumed; intervals not evaluated
        B,2,1,1,0,1,192,0,0,,,bid cap assumed; intervals not evaluated
