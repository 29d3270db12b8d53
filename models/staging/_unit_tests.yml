unit_tests:
  - name: own_forecasts_join_oasis_and_the_later_figure_wins
    description: But an own load for a run of the evaluation always wins.
    model: stg_forecasts
    given:
      - input: source('raw', 'supplied_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,load_mw,wind_mw,published_at,is_superseded
          OWN,2025-07-01 20:00:00+00,T-55,1,,,false
          BOTH,2025-07-01 20:00:00+00,T-55,,7,,false
          TESTED,2025-07-01 20:00:00+00,T-55,1,7,2025-07-01,false
          LATER,2025-07-01 20:00:00+00,FMM,1,7,2025-07-03,false
          EARLIER,2025-07-01 20:00:00+00,FMM,1,7,2025-07-01,false
          OASIS,2025-07-01 20:00:00+00,T-55,1,7,,true
      - input: ref('stg_oasis_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,load_mw,is_load_hourly,published_at
          BOTH,2025-07-01 20:00:00+00,T-55,2,true,2025-07-02
          TESTED,2025-07-01 20:00:00+00,T-55,2,true,2025-07-02
          LATER,2025-07-01 20:00:00+00,FMM,2,false,2025-07-02
          EARLIER,2025-07-01 20:00:00+00,FMM,2,false,2025-07-02
          OASIS,2025-07-01 20:00:00+00,T-55,2,true,2025-07-02
      - &calendar
        input: ref('dim_intervals')
        rows: [{interval_start: "2025-07-01 20:00:00+00"}]
    expect:
      format: csv
      rows: |
        baa,load_mw,wind_mw,is_load_hourly
        OWN,1,,false
        BOTH,2,7,true
        LATER,1,7,false
        EARLIER,2,7,false
        TESTED,1,7,false
        OASIS,2,,true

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
      - *calendar
    expect:
      format: csv
      rows: |
        baa,net_transfer_mw,has_net_transfer_mw,transfer_without_base_mw,load_conformance_mw,has_load_conformance_mw
        OWN,350,true,,,true
        BOTH,-500,true,,1500,true
        NONE,,false,,20,true
        OASIS,,true,250,,false

  - name: a_later_row_of_oasis_replaces_an_own_row_whole
    model: stg_reported_uncertainty
    given:
      - input: source('raw', 'supplied_reported_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw,diversity_benefit_mw,published_at,is_superseded
          AGREED,2025-07-01 20:00:00+00,FMM,up,200,40,,false
          LATER,2025-07-01 20:00:00+00,FMM,up,100,40,2025-07-03,false
          EARLIER,2025-07-01 20:00:00+00,FMM,up,100,40,2025-07-01,false
      - input: ref('stg_oasis_uncertainty')
        format: sql
        rows: |
          select baa, timestamptz '2025-07-01 20:00:00+00' as interval_start, 'FMM' as run,
              'up' as direction, 200.0::double as uncertainty_mw,
              null::double as diversity_benefit_mw, timestamptz '2025-07-02' as published_at
          from (values ('AGREED'), ('LATER'), ('EARLIER'), ('OASIS')) as areas (baa)
      - *calendar
    expect:
      format: csv
      rows: |
        baa,uncertainty_mw,diversity_benefit_mw
        AGREED,200,40
        LATER,100,40
        EARLIER,200,
        OASIS,200,

  - name: a_download_of_limits_speaks_for_the_areas_that_were_asked_for
    description: EPE joins on the second day, and BHBA on a day that is not known.
    model: stg_transfer_limit_days
    given:
      - input: source('raw', 'oasis_limit_downloads')
        format: sql
        rows: |
          select 'FMM' as market, date '2023-04-04' as start_date, date '2023-04-05' as end_date,
              true as is_all_areas, []::varchar[] as areas
          union all select 'RTD', date '2023-04-04', date '2023-04-04', false, ['NEVP']
      - input: source('raw', 'transfer_limit_periods')
        rows:
          - {baa: BHBA, market: RTD, start_date: 2023-04-06, end_date: 2099-01-01, is_superseded: false}
      - input: ref('int_balancing_areas')
        rows: [{baa: NEVP, joined_on: 2015-12-01}, {baa: EPE, joined_on: 2023-04-05}, {baa: BHBA}]
      - input: ref('dim_trade_dates')
        rows: [{trade_date: 2023-04-04}, {trade_date: 2023-04-05}, {trade_date: 2023-04-06}]
    expect:
      format: csv
      rows: |
        baa,trade_date,market
        NEVP,2023-04-04,FMM
        NEVP,2023-04-05,FMM
        EPE,2023-04-05,FMM
        NEVP,2023-04-04,RTD
        BHBA,2023-04-06,RTD
