unit_tests:
  - name: members_are_the_areas_that_have_joined
    model: int_members
    description: >
      LATE's data ends early, ABSENT has none, and NEW has some before it joins. UNDATED and UNHEARD
      have no joining date, and only the first has data. GONE leaves on 2 June.
    given:
      - {input: "ref('stg_base_schedules')", rows: []}
      - {input: "ref('stg_area_capability')", rows: []}
      - {input: "ref('stg_resource_schedules')", rows: []}
      - {input: "ref('stg_market_results')", rows: []}
      - {input: "ref('stg_reported_uncertainty')", rows: []}
      - input: ref('stg_forecasts')
        format: csv
        rows: |
          baa,trade_date
          LATE,2025-06-01
          NEW,2025-06-01
          UNDATED,2025-06-02
      - input: ref('stg_reported_results')
        format: csv
        rows: |
          baa,trade_date
          UNDATED,2025-06-02
      - input: ref('int_balancing_areas')
        format: csv
        rows: |
          baa,joined_on,left_on
          LATE,2020-01-01,
          ABSENT,2020-01-01,
          NEW,2025-06-03,
          GONE,2020-01-01,2025-06-02
          UNDATED,,
          UNHEARD,,
      - input: ref('int_days')
        format: csv
        rows: |
          trade_date
          2025-06-01
          2025-06-02
          2025-06-03
      - input: ref('stg_build')
        format: sql
        rows: |
          select '{}' as settings
    expect:
      format: csv
      rows: |
        baa,trade_date,has_lost_an_area
        LATE,2025-06-01,false
        LATE,2025-06-02,false
        LATE,2025-06-03,true
        ABSENT,2025-06-01,false
        ABSENT,2025-06-02,false
        ABSENT,2025-06-03,true
        NEW,2025-06-03,true
        GONE,2025-06-01,false
        UNDATED,2025-06-02,false

  - name: a_supplied_footprint_is_the_areas_in_the_inputs
    model: int_members
    description: >
      The same areas. One whose data ends is late, and not gone.
    given:
      - {input: "ref('stg_base_schedules')", rows: []}
      - {input: "ref('stg_area_capability')", rows: []}
      - {input: "ref('stg_resource_schedules')", rows: []}
      - {input: "ref('stg_market_results')", rows: []}
      - {input: "ref('stg_reported_uncertainty')", rows: []}
      - input: ref('stg_forecasts')
        format: csv
        rows: |
          baa,trade_date
          LATE,2025-06-01
          NEW,2025-06-01
          UNDATED,2025-06-02
      - input: ref('stg_reported_results')
        format: csv
        rows: |
          baa,trade_date
          UNDATED,2025-06-02
      - input: ref('int_balancing_areas')
        format: csv
        rows: |
          baa,joined_on
          LATE,2020-01-01
          ABSENT,2020-01-01
          NEW,2025-06-03
          UNDATED,
          UNHEARD,
      - input: ref('int_days')
        format: csv
        rows: |
          trade_date
          2025-06-01
          2025-06-02
          2025-06-03
      - input: ref('stg_build')
        format: sql
        rows: |
          select '{"footprint": "supplied"}' as settings
    expect:
      format: csv
      rows: |
        baa,trade_date
        LATE,2025-06-01
        LATE,2025-06-02
        LATE,2025-06-03
        NEW,2025-06-03
        UNDATED,2025-06-02
        UNDATED,2025-06-03

  - name: intervals_are_expected_from_the_joining_date
    model: int_expected_intervals
    description: >
      Two days, of which NEW is in the market for the second, and GONE for the first.
    given:
      - input: ref('dim_intervals')
        format: sql
        rows: |
          select date '2025-06-01' + (range // 288)::integer as trade_date from range(576)
      - input: ref('int_balancing_areas')
        format: csv
        rows: |
          baa,joined_on,left_on
          NEW,2025-06-02,
          GONE,2020-01-01,2025-06-02
          UNDATED,,
      - input: ref('int_periods')
        format: csv
        rows: |
          trade_date,period_type,period_start
          2025-06-01,month,2025-06-01
          2025-06-02,month,2025-06-01
    expect:
      format: csv
      rows: |
        baa,expected_intervals,calendar_intervals
        NEW,96,192
        GONE,96,192
        UNDATED,192,192
        WEIM,192,192

  - name: user_areas_add_and_override
    model: int_balancing_areas
    given:
      - input: ref('balancing_areas')
        rows:
          - {baa: CISO, name: California ISO, joined_on: 2014-11-01, has_load: true}
          - {baa: AVRN, name: Avangrid, joined_on: 2023-04-05, has_load: false}
      - input: ref('stg_balancing_areas')
        rows:
          - {baa: AVRN, name: Avangrid Renewables}
          - {baa: NEW, name: Newcomer, joined_on: 2026-05-01}
    expect:
      rows:
        - {baa: CISO, name: California ISO, joined_on: 2014-11-01, has_load: true}
        - {baa: AVRN, name: Avangrid Renewables, joined_on: 2023-04-05, has_load: false}
        - {baa: NEW, name: Newcomer, joined_on: 2026-05-01, has_load: true}
