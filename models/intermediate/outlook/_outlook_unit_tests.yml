unit_tests:
  - name: hourly_forecasts_are_joined_by_lines_and_never_read_the_next_day
    description: >
      Load is 1,000 and 1,080 in the last two hours of a day, then 1,000. So it rises 20 an interval,
      also in the day's last half hour, where wind would go below zero. The next hour starts from
      1,050, on the line to its own value. An hour with no neighbour is unknown on that side.
    model: int_day_ahead_intervals
    given:
      - input: ref('stg_day_ahead_forecasts')
        format: csv
        rows: |
          baa,interval_start,hour_start,trade_date,interval_number,load_mw,wind_mw
          A,2025-07-01 05:00:00+00,2025-07-01 05:00:00+00,2025-06-30,1,1000,100
          A,2025-07-01 06:00:00+00,2025-07-01 06:00:00+00,2025-06-30,1,1080,20
          A,2025-07-01 07:00:00+00,2025-07-01 07:00:00+00,2025-07-01,1,1000,20
      - &calendar
        input: ref('dim_intervals')
        format: sql
        rows: |
          select
              timestamptz '2025-07-01 05:00:00+00' + to_minutes(15 * n) as interval_start,
              interval_start as fmm_interval_start,
              interval_start - to_minutes(15 * (n % 4)) as hour_start,
              date '2025-06-30' + (n // 8)::integer as trade_date,
              [23, 24, 1][n // 4 + 1] as hour_ending,
              hour_ending as clock_hour,
              n % 4 + 1 as fmm_interval_number
          from range(12) as numbers (n)
    expect:
      format: csv
      rows: |
        hour_ending,interval_number,load_mw,wind_mw,start_load_mw
        23,1,,,
        23,2,,,
        23,3,1010,90,
        23,4,1030,70,
        24,1,1050,50,1030
        24,2,1070,30,1030
        24,3,1090,10,1030
        24,4,1110,0,1030
        1,1,1030,20,1050
        1,2,1010,20,1050
        1,3,,,1050
        1,4,,,1050

  - name: forecasts_by_15_minutes_are_used_as_they_are
    description: Load lacks two intervals of the second hour. Wind is hourly in the same rows.
    model: int_day_ahead_intervals
    given:
      - input: ref('stg_day_ahead_forecasts')
        format: csv
        rows: |
          baa,interval_start,hour_start,trade_date,interval_number,load_mw,wind_mw
          A,2025-07-01 05:00:00+00,2025-07-01 05:00:00+00,2025-06-30,1,5,80
          A,2025-07-01 05:15:00+00,2025-07-01 05:00:00+00,2025-06-30,2,9,
          A,2025-07-01 05:30:00+00,2025-07-01 05:00:00+00,2025-06-30,3,2,
          A,2025-07-01 05:45:00+00,2025-07-01 05:00:00+00,2025-06-30,4,7,
          A,2025-07-01 06:00:00+00,2025-07-01 06:00:00+00,2025-06-30,1,4,160
          A,2025-07-01 06:45:00+00,2025-07-01 06:00:00+00,2025-06-30,4,6,
      - *calendar
    expect:
      format: csv
      rows: |
        hour_ending,interval_number,load_mw,wind_mw,start_load_mw
        23,1,5,,
        23,2,9,,
        23,3,2,90,
        23,4,7,110,
        24,1,4,130,7
        24,2,,150,7
        24,3,,170,7
        24,4,6,190,7

  - name: the_outlook_is_the_change_in_load_plus_the_days_own_fit
    description: >
      Load rises 100 to 1,024, where its curve is 128 against a histogram value of 100. Wind's is
      -64 against -40, so the upward mosaic is 200 + 28 + 24. Downward, 300 is capped at 250. The
      final run's load rises 130 from the area's own start, so with 260 it asks 38 more upward. B has
      no wind forecast, and wind's term drops out. C has no load, and its day has the histogram.
    model: int_outlook_requirements
    given:
      - input: ref('int_day_ahead_intervals')
        format: csv
        rows: |
          baa,interval_start,trade_date,hour_ending,clock_hour,load_mw,wind_mw,start_load_mw
          A,2025-07-01 20:00:00+00,2025-07-01,14,14,1024,256,924
          B,2025-07-01 20:00:00+00,2025-07-01,14,14,1024,,924
          C,2022-07-01 20:00:00+00,2022-07-01,14,14,,256,
      - input: ref('int_balancing_areas')
        rows: [{baa: A, has_load: true}, {baa: B, has_load: true}, {baa: C, has_load: false}]
      - input: ref('fct_uncertainty_fits')
        format: csv
        rows: |
          baa,trade_date,clock_hour,direction,net_load_histogram_mw,histogram_threshold_mw,load_histogram_mw,load_intercept_mw,load_linear,load_quadratic_per_mw,wind_histogram_mw,wind_intercept_mw,wind_linear,wind_quadratic_per_mw,wind_degree,mosaic_intercept_mw,mosaic_linear,mosaic_quadratic_per_mw
          A,2025-07-01,14,up,200,400,100,0,0.125,0,-40,0,-0.25,0,1,0,1,0
          A,2025-07-01,14,down,-300,250,-90,-90,0,0,0,0,0,0,0,0,1,0
          B,2025-07-01,14,up,200,400,100,0,0.125,0,-40,0,-0.25,0,1,0,1,0
          C,2022-07-01,14,up,70,400,0,0,0,0,-40,0,-0.25,0,1,0,1,0
      - input: ref('dim_trade_dates')
        rows:
          - {trade_date: 2025-07-01, uncertainty_method: mosaic, uncertainty_floor_mw: 0.1}
          - {trade_date: 2022-07-01, uncertainty_method: histogram, uncertainty_floor_mw: 0.1}
      - input: ref('int_run_forecasts')
        format: csv
        rows: |
          baa,interval_start,run,trade_date,hour_ending,load_mw
          A,2025-07-01 20:00:00+00,T-40,2025-07-01,14,1080
          A,2025-07-01 20:00:00+00,T-75,2025-07-01,14,9999
          B,2025-07-01 20:00:00+00,T-40,2025-07-01,14,1080
      - input: ref('int_hour_starts')
        rows:
          - {baa: A, trade_date: 2025-07-01, hour_ending: 14, load_mw: 1000}
          - {baa: B, trade_date: 2025-07-01, hour_ending: 14, load_mw: 1000}
      - input: ref('stg_area_capability')
        rows: [{baa: A, interval_start: "2025-07-01 20:00:00+00", run: T-40, start_load_mw: 950}]
      - input: ref('fct_uncertainty')
        format: csv
        rows: |
          baa,interval_start,run,direction,uncertainty_mw
          A,2025-07-01 20:00:00+00,T-40,up,260
          A,2025-07-01 20:00:00+00,T-40,down,240
          A,2025-07-01 20:00:00+00,T-75,up,999
          B,2025-07-01 20:00:00+00,T-40,up,260
    expect:
      format: csv
      rows: |
        baa,direction,load_change_mw,uncertainty_mw,requirement_mw,excess_mw,caveat_flags
        A,up,100,252,352,38,0
        A,down,100,250,150,-40,0
        B,up,100,228,328,12,268435456
        C,up,0,70,70,,0
