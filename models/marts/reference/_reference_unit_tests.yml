unit_tests:
  - name: user_areas_add_and_override
    model: dim_balancing_areas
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
