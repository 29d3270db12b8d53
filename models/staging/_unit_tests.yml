unit_tests:
  - name: an_own_transfer_wins_and_oasis_has_no_other_adjustment
    description: An absent adjustment is null with a false flag, and a blank one with a true flag.
    model: stg_market_results
    given:
      - input: source('raw', 'supplied_market_results')
        format: csv
        rows: |
          baa,interval_start,market,net_transfer_mw,has_net_transfer_mw,load_conformance_mw,has_load_conformance_mw,is_superseded
          OWN,2025-07-01 20:00:00+00,FMM,350,true,,true,false
          BOTH,2025-07-01 20:00:00+00,FMM,,false,1500,true,false
          NONE,2025-07-01 20:00:00+00,FMM,,false,20,true,false
      - input: ref('stg_oasis_transfers')
        format: csv
        rows: |
          baa,interval_start,market,net_transfer_mw,transfer_without_base_mw
          OWN,2025-07-01 20:00:00+00,FMM,,250
          BOTH,2025-07-01 20:00:00+00,FMM,-500,
          OASIS,2025-07-01 20:00:00+00,FMM,,250
      - input: ref('dim_intervals')
        rows: [{interval_start: "2025-07-01 20:00:00+00"}]
    expect:
      format: csv
      rows: |
        baa,net_transfer_mw,has_net_transfer_mw,transfer_without_base_mw,load_conformance_mw,has_load_conformance_mw
        OWN,350,true,,,true
        BOTH,-500,true,,1500,true
        NONE,,false,,20,true
        OASIS,,true,250,,false

  - name: a_period_of_listed_failures_does_not_reach_days_to_come
    description: OPEN's end is far off, and LATER has not begun. The market began in 2014.
    model: stg_reported_result_periods
    given:
      - input: source('raw', 'reported_result_periods')
        format: csv
        rows: |
          baa,start_date,end_date,is_superseded
          PAST,2025-06-01,2025-06-30,false
          OPEN,2000-01-01,2999-12-31,false
          LATER,2999-01-01,2999-12-31,false
      - input: source('raw', 'input_span')
        rows: [{last_start: "2500-07-01 20:00:00+00"}]
      - input: ref('market_rules')
        rows: [{effective_from: 2014-11-01}]
    expect:
      format: csv
      rows: |
        baa,start_date,end_date
        PAST,2025-06-01,2025-06-30
        OPEN,2014-11-01,2500-07-01
