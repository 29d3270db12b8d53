unit_tests:
  - name: zero_before_the_first_value_and_gaps_after
    model: fct_forecasts
    description: >
      A's solar begins on 2 June, when it is missing at 20:00 and 20:30. It never has wind. G has
      generation only, so its missing row at 20:45 leaves the load whole. B has not joined, and
      stays out; it is known to have no solar or wind. At 21:00 the footprint has a third member,
      with no data.
    given:
      - {input: "ref('int_series_starts')", rows: []}
      - input: ref('stg_forecasts')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,load_mw,solar_mw,wind_mw
          A,2025-06-01 20:00:00+00,2025-06-01,FMM,1000,,
          A,2025-06-02 20:00:00+00,2025-06-02,FMM,1000,,
          A,2025-06-02 20:15:00+00,2025-06-02,FMM,1000,100,
          A,2025-06-02 20:30:00+00,2025-06-02,FMM,1000,,
          A,2025-06-02 20:45:00+00,2025-06-02,FMM,1000,100,
          A,2025-06-02 21:00:00+00,2025-06-02,FMM,1000,100,
          G,2025-06-02 20:00:00+00,2025-06-02,FMM,,0,50
          G,2025-06-02 20:15:00+00,2025-06-02,FMM,,0,50
          G,2025-06-02 20:30:00+00,2025-06-02,FMM,,0,50
          G,2025-06-02 21:00:00+00,2025-06-02,FMM,,0,50
          B,2025-06-02 20:15:00+00,2025-06-02,FMM,500,,
      - input: ref('int_forecast_spans')
        format: csv
        rows: |
          baa,first_solar_date,first_wind_date,has_load,may_have_solar,may_have_wind
          A,2025-06-02,,true,true,true
          G,2025-06-02,2025-06-02,false,true,true
          B,,,true,false,false
      - input: ref('int_footprint_sizes')
        format: csv
        rows: |
          interval_start,areas,areas_with_load
          2025-06-02 20:00:00+00,2,1
          2025-06-02 20:15:00+00,2,1
          2025-06-02 20:30:00+00,2,1
          2025-06-02 20:45:00+00,2,1
          2025-06-02 21:00:00+00,3,2
      - input: ref('int_members')
        format: csv
        rows: |
          baa,trade_date
          A,2025-06-02
          G,2025-06-02
    expect:
      format: csv
      rows: |
        baa,interval_start,load_mw,solar_mw,wind_mw,net_load_mw,is_solar_assumed,is_partial,caveat
        A,2025-06-01 20:00:00+00,1000,0,0,1000,true,false,renewables not supplied
        A,2025-06-02 20:00:00+00,1000,,0,,false,false,renewables not supplied
        A,2025-06-02 20:15:00+00,1000,100,0,900,false,false,renewables not supplied
        A,2025-06-02 20:30:00+00,1000,,0,,false,false,renewables not supplied
        A,2025-06-02 20:45:00+00,1000,100,0,900,false,false,renewables not supplied
        A,2025-06-02 21:00:00+00,1000,100,0,900,false,false,renewables not supplied
        G,2025-06-02 20:00:00+00,0,0,50,-50,false,false,
        G,2025-06-02 20:15:00+00,0,0,50,-50,false,false,
        G,2025-06-02 20:30:00+00,0,0,50,-50,false,false,
        G,2025-06-02 21:00:00+00,0,0,50,-50,false,false,
        B,2025-06-02 20:15:00+00,500,0,0,500,true,false,
        WEIM,2025-06-02 20:00:00+00,1000,,50,,false,true,members missing; renewables not supplied
        WEIM,2025-06-02 20:15:00+00,1000,100,50,850,false,false,renewables not supplied
        WEIM,2025-06-02 20:30:00+00,1000,,50,,false,true,members missing; renewables not supplied
        WEIM,2025-06-02 20:45:00+00,1000,,,,false,true,members missing; renewables not supplied
        WEIM,2025-06-02 21:00:00+00,,,,,false,true,members missing; renewables not supplied

  - name: oasis_in_a_gap_of_the_users_own_series_is_marked
    model: fct_forecasts
    description: The area's own RTD wind begins on 2 June. It has no FMM wind of its own.
    given:
      - input: ref('stg_forecasts')
        format: csv
        rows: |
          baa,trade_date,run,wind_mw,is_wind_own
          A,2025-06-01,RTD,50,false
          A,2025-06-02,RTD,50,true
          A,2025-06-03,RTD,50,false
          A,2025-06-03,FMM,50,false
      - input: ref('int_series_starts')
        rows: [{baa: A, run: RTD, first_own_wind_date: 2025-06-02}]
      - input: ref('int_forecast_spans')
        rows: [{baa: A, first_wind_date: 2025-06-01, may_have_solar: false}]
      - {input: "ref('int_footprint_sizes')", rows: []}
      - {input: "ref('int_members')", rows: []}
    expect:
      format: csv
      rows: |
        trade_date,run,caveat
        2025-06-01,RTD,
        2025-06-02,RTD,
        2025-06-03,RTD,supplied value missing
        2025-06-03,FMM,

  - name: forecasts_that_each_run_uses
    model: int_run_forecasts
    description: >
      A has its own T-40 load and its own advisory forecasts, so its FMM rows are unused, even where
      the advisory row is missing. B has advisory load only. C has no advisory row, and no T-55, so
      the footprint has none either.
    given:
      - {input: "ref('int_forecast_spans')", rows: []}
      - input: ref('fct_forecasts')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,load_mw,solar_mw,wind_mw,caveat_flags
          A,2025-06-02 20:00:00+00,2025-06-02,T-55,1000,100,10,0
          A,2025-06-02 20:00:00+00,2025-06-02,T-40,990,,,0
          A,2025-06-02 20:00:00+00,2025-06-02,FMM_ADVISORY,980,90,10,0
          A,2025-06-02 20:00:00+00,2025-06-02,FMM,970,80,20,0
          A,2025-06-02 20:15:00+00,2025-06-02,FMM,970,80,20,0
          B,2025-06-02 20:00:00+00,2025-06-02,T-55,500,50,0,0
          B,2025-06-02 20:00:00+00,2025-06-02,FMM_ADVISORY,510,,,0
          B,2025-06-02 20:00:00+00,2025-06-02,FMM,520,40,5,0
          C,2025-06-02 20:00:00+00,2025-06-02,FMM,200,0,0,0
          C,2025-06-02 20:00:00+00,2025-06-02,HASP,210,0,0,0
      - input: ref('int_footprint_sizes')
        format: csv
        rows: |
          interval_start,areas
          2025-06-02 20:00:00+00,3
          2025-06-02 20:15:00+00,3
      - input: ref('dim_intervals')
        format: csv
        rows: |
          interval_start
          2025-06-02 20:00:00+00
          2025-06-02 20:15:00+00
      - input: ref('int_members')
        format: csv
        rows: |
          baa,trade_date
          A,2025-06-02
          B,2025-06-02
          C,2025-06-02
    expect:
      format: csv
      rows: |
        baa,run,load_mw,solar_mw,wind_mw,is_proxy
        A,T-55,1000,100,10,false
        A,T-40,990,100,10,false
        A,FMM,980,90,10,false
        B,T-55,500,50,0,false
        B,T-40,500,50,0,false
        B,FMM,510,40,5,true
        C,FMM,200,0,0,true
        WEIM,FMM,1690,130,15,true

  - name: stand_ins_for_a_runs_forecasts_are_marked
    model: int_run_forecasts
    description: >
      A has had its own T-40 load, and B will only later. C's T-55 has load alone, as from OASIS,
      and takes FMM's solar and wind. D's lacks them in one interval only, which is a gap. G has
      generation only, and no row of the run. The flag of T-55 is 2097152, and FMM's is 4194304.
    given:
      - input: ref('fct_forecasts')
        format: csv
        rows: |
          baa,interval_start,trade_date,run,load_mw,solar_mw,wind_mw,caveat_flags
          A,2025-06-02 20:00:00+00,2025-06-02,T-55,1000,100,10,0
          B,2025-06-02 20:00:00+00,2025-06-02,T-55,1000,100,10,0
          C,2025-06-02 20:00:00+00,2025-06-02,T-55,500,,,0
          C,2025-06-02 20:00:00+00,2025-06-02,FMM_ADVISORY,510,40,5,0
          D,2025-06-02 20:00:00+00,2025-06-02,T-55,500,,,0
          D,2025-06-02 20:15:00+00,2025-06-02,T-55,500,30,3,0
          D,2025-06-02 20:00:00+00,2025-06-02,FMM_ADVISORY,510,40,5,0
          G,2025-06-02 20:00:00+00,2025-06-02,FMM_ADVISORY,0,20,70,0
      - input: ref('int_forecast_spans')
        format: csv
        rows: |
          baa,has_load,first_final_load_date
          A,true,2025-06-02
          B,true,2025-06-03
          G,false,
      - input: ref('dim_intervals')
        rows: [{interval_start: "2025-06-02 20:00:00+00"}]
      - {input: "ref('int_footprint_sizes')", rows: []}
      - {input: "ref('int_members')", rows: []}
    expect:
      format: csv
      rows: |
        baa,run,load_mw,solar_mw,wind_mw,load_flags,caveat_flags
        A,T-55,1000,100,10,0,0
        A,T-40,1000,100,10,2097152,2097152
        B,T-55,1000,100,10,0,0
        B,T-40,1000,100,10,0,0
        C,FMM,510,40,5,0,0
        C,T-55,500,40,5,0,4194304
        C,T-40,500,40,5,0,4194304
        D,FMM,510,40,5,0,0
        D,T-55,500,,,0,0
        D,T-40,500,,,0,0
        G,FMM,0,20,70,0,0
        G,T-55,0,20,70,0,4194304
        G,T-40,0,20,70,0,4194304

  - name: three_rtd_values_in_time_order
    model: int_rtd_intervals
    description: >
      The second quarter-hour holds RTD intervals 4 to 6. B lacks its middle one.
    given:
      - input: ref('fct_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,interval_number,net_load_mw
          A,2025-06-02 20:25:00+00,RTD,6,30
          A,2025-06-02 20:15:00+00,RTD,4,10
          A,2025-06-02 20:20:00+00,RTD,5,20
          A,2025-06-02 20:15:00+00,FMM,2,99
          B,2025-06-02 20:15:00+00,RTD,4,1
          B,2025-06-02 20:25:00+00,RTD,6,3
      - input: ref('dim_intervals')
        format: csv
        rows: |
          interval_start,fmm_interval_start,fmm_interval_number
          2025-06-02 20:15:00+00,2025-06-02 20:15:00+00,2
          2025-06-02 20:20:00+00,2025-06-02 20:15:00+00,2
          2025-06-02 20:25:00+00,2025-06-02 20:15:00+00,2
    expect:
      format: csv
      rows: |
        baa,interval_number,net_load_1_mw,net_load_2_mw,net_load_3_mw
        A,2,10,20,30
        B,2,1,,3

  - name: net_load_errors_are_its_own_extremes
    model: fct_forecast_errors
    description: >
      A's load and solar err together, so its largest net load error is 20, not the 30 + 10 of the
      components' extremes. B lacks one solar value, and C one whole RTD interval.
    given:
      - input: ref('int_run_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,load_mw,solar_mw,wind_mw
          A,2025-06-02 20:00:00+00,FMM,1000,100,0
          A,2025-06-02 20:00:00+00,T-55,5000,100,0
          B,2025-06-02 20:00:00+00,FMM,1000,100,0
          C,2025-06-02 20:00:00+00,FMM,1000,100,0
      - input: ref('int_rtd_intervals')
        format: csv
        rows: |
          baa,interval_start,load_1_mw,load_2_mw,load_3_mw,solar_1_mw,solar_2_mw,solar_3_mw,wind_1_mw,wind_2_mw,wind_3_mw,net_load_1_mw,net_load_2_mw,net_load_3_mw
          A,2025-06-02 20:00:00+00,1030,1010,980,125,90,100,0,0,0,905,920,880
          B,2025-06-02 20:00:00+00,1030,1010,980,125,,100,0,0,0,905,,880
          C,2025-06-02 20:00:00+00,1030,,980,125,,100,0,,0,905,,880
    expect:
      format: csv
      rows: |
        baa,net_load_error_max_mw,net_load_error_min_mw,load_error_max_mw,load_error_min_mw,solar_error_max_mw,solar_error_min_mw
        A,20,-20,30,-20,25,-10
        B,,,30,-20,,
