unit_tests:
  - name: the_allowance_is_the_99th_percentile_of_the_last_60_earlier_days
    description: >
      There is an excess every other day, and 1 July asks 1,000 MW. A has 61 earlier days: its oldest
      is left out, and the 99th percentile of 0, 100 ... 5,900 is 5,841. The day's own excess and a
      later one are not used. A's other series are apart: they have 14 days, from 0 to 1,300, and 13.
      B's final run always asked less.
    model: fct_outlook
    overrides:
      macros: {in_batch: "(trade_date = date '2025-07-01')"}
    given:
      - input: ref('int_outlook_requirements')
        format: sql
        rows: |
          select
              baa, direction, interval_number, date '2025-07-01' - 2 * n::integer as trade_date,
              trade_date::timestamptz as interval_start, 1 as hour_ending, 0.0 as load_mw,
              0.0 as solar_mw, 0.0 as wind_mw, 0.0 as load_change_mw, 0.0 as uncertainty_mw,
              1000::double as requirement_mw, 0::bigint as caveat_flags,
              if(n in (-1, 0, 61), 99999, (n - 1) * step)::double as excess_mw
          from (
              values ('A', 'up', 1, 61, 100), ('A', 'up', 2, 14, 100), ('A', 'down', 1, 13, 100),
                  ('B', 'up', 1, 14, -1)
          ) as series (baa, direction, interval_number, days, step)
          inner join range(-1, 62) as numbers (n) on n <= days
    expect:
      format: csv
      rows: |
        baa,direction,interval_number,allowance_days,allowance_mw,ramp_to_hold_mw,null_reason
        A,up,1,60,5841,6841,
        A,up,2,14,1287,2287,
        A,down,1,13,,,Under 14 earlier days have both an outlook and a final run.
        B,up,1,14,0,1000,
