unit_tests:
  - name: the_sources_add_up_to_the_demand_that_the_test_lacks
    description: >
      CISO: timing 90 + conformance 2,000 + pumps 900 + losses -60 + ramping 30 - unbid 200 = 2,760,
      and 140 of low-priority exports make 2,900. AVA supplies no source but conformance, and lacks an RTD interval.
    model: fct_demand
    given:
      - input: ref('int_market_intervals')
        format: csv
        rows: |
          baa,market,fmm_interval_start,load_mw,demand_mw
          CISO,HASP,2023-07-21 05:00:00+00,35000,38000
          CISO,FMM,2023-07-21 05:00:00+00,35100,37940
          CISO,RTD,2023-07-21 05:00:00+00,35000,36100
          CISO,RTD,2023-07-21 05:00:00+00,35000,36000
          CISO,RTD,2023-07-21 05:00:00+00,35000,35600
          AVA,FMM,2023-07-21 05:00:00+00,1000,1000
          AVA,RTD,2023-07-21 05:00:00+00,1000,1000
          AVA,RTD,2023-07-21 05:00:00+00,1000,1000
      - input: ref('int_run_forecasts')
        format: csv
        rows: |
          baa,run,interval_start,load_mw
          CISO,T-75,2023-07-21 05:00:00+00,34000
          CISO,T-40,2023-07-21 05:00:00+00,35010
          AVA,T-55,2023-07-21 05:00:00+00,950
          AVA,T-40,2023-07-21 05:00:00+00,1010
      - input: ref('stg_market_results')
        rows:
          - baa: CISO
            market: FMM
            interval_start: "2023-07-21 05:00:00+00"
            load_conformance_mw: 2000
            pump_load_mw: 900
            losses_mw: -60
            has_intertie_ramping_mw: true
            intertie_ramping_mw: 30
            has_unbid_generation_mw: true
            unbid_generation_mw: 200
      - input: ref('dim_intervals')
        rows:
          - interval_start: "2023-07-21 05:00:00+00"
            hour_start: "2023-07-21 05:00:00+00"
            trade_date: "2023-07-20"
      - input: ref('dim_trade_dates')
        format: csv
        rows: |
          trade_date,omits_low_priority_exports
          2023-07-20,true
      - input: ref('fct_net_positions')
        format: csv
        rows: |
          baa,interval_start,real_time_export_mw,economic_export_mw
          CISO,2023-07-21 05:00:00+00,100,40
          AVA,2023-07-21 05:00:00+00,100,40
    expect:
      format: csv
      rows: |
        baa,test_mw,rtd_mw,hasp_to_fmm_mw,fmm_to_rtd_mw,hasp_to_rtd_mw,timing_mw,pump_load_mw,unbid_generation_mw,low_priority_exports_mw,untested_mw
        CISO,35010,35900,-60,-2040,-2100,90,900,-200,140,2900
        AVA,1010,,,,,-10,,,,-10
