models:
  - name: rpt_monitor_ranking
    description: >
      Which areas really failed most: the market monitor's monthly figures added up and ranked. One
      row per area, month, quarter or year, test and direction, in every release whatever its inputs.
      Every figure is of the months that the monitor printed. Choose one period_type before summing.
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: area_name, data_type: varchar, description: "The area's name."}
      - {name: period_type, data_type: varchar, description: "month, quarter or year."}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: period_end, data_type: date, description: "Last trade date of the period."}
      - {name: test, data_type: varchar, description: "{{ doc('test') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: failure_rank
        data_type: bigint
        description: >
          1 for the highest estimated_failed_pct; equal rates share a rank. Null where some area's
          frequency is not known, as before December 2021.
      - name: rank_low
        data_type: bigint
        description: "The nearest to first place that the printed digits allow."
      - name: rank_high
        data_type: bigint
        description: "The furthest from first place that they allow."
      - {name: ranked_areas, data_type: bigint, description: "The areas that have such a row."}
      - name: estimated_failed_intervals
        data_type: bigint
        description: >
          The printed counts, or the printed percents turned into counts. Safe to sum over areas.
          Null where a month's frequency is not known.
      - name: failed_intervals
        data_type: bigint
        description: "The failures, where only one count fits the printed figures."
      - {name: failed_low_intervals, data_type: bigint, description: "The fewest that fit them."}
      - name: failed_high_intervals
        data_type: bigint
        description: "The most that fit them; null where a month's frequency is not known."
      - name: estimated_failed_pct
        data_type: double
        description: "The estimated failures as a share of printed_intervals."
      - name: failed_pct
        data_type: double
        description: "The share that failed, where only one count fits."
      - {name: failed_low_pct, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: failed_high_pct, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: failed_months, data_type: bigint, description: "Months with a failure."}
      - {name: printed_months, data_type: bigint, description: "Months that the monitor printed."}
      - {name: first_month, data_type: date, description: "First day of the first printed month."}
      - {name: last_month, data_type: date, description: "First day of the last printed month."}
      - name: printed_intervals
        data_type: bigint
        description: "The printed months' 15-minute intervals since the area joined."
      - name: is_complete
        data_type: boolean
        description: "Whether every month of the period since the area joined was printed."
      - {name: source, data_type: varchar, description: "The reports and figures that printed it."}

unit_tests:
  - name: printed_percents_give_ranges_of_counts_and_of_ranks
    model: rpt_monitor_ranking
    description: >
      Each month has 1,000 intervals here. In the second quarter A has 25 to 35 failures and B 28 to
      32, so either may be first. C has none, and joined in June. In the third quarter, B's
      frequency is lost, so nobody has a rank.
    given:
      - input: ref('rpt_monitor_failures')
        format: sql
        rows: |
          select
            *, 'flexibility' as test, 'up' as direction, 1000 as expected_intervals, 'R' as source,
            min_failed_intervals > 0 as has_failed
          from (values
            ('A', date '2025-04-01', 5, 15, 1.0), ('A', date '2025-05-01', 20, 20, 2.0),
            ('A', date '2025-06-01', 0, 0, 0), ('B', date '2025-04-01', 28, 32, 3.1),
            ('B', date '2025-05-01', 0, 0, 0), ('B', date '2025-06-01', 0, 0, 0),
            ('C', date '2025-06-01', 0, 0, 0),
            ('A', date '2024-07-01', 4, 4, 0.4), ('B', date '2024-07-01', 1, null, null)
          ) as months (
            baa, period_start, min_failed_intervals, max_failed_intervals, implied_failed_pct
          )
      - input: ref('balancing_areas')
        rows: [{baa: C, name: Sea, joined_on: 2025-06-01}]
    expect:
      format: csv
      rows: |
        baa,period_type,period_start,failure_rank,rank_low,rank_high,estimated_failed_intervals,failed_intervals,failed_low_intervals,failed_high_intervals,is_complete
        B,quarter,2025-04-01,1,1,2,31,,28,32,true
        A,quarter,2025-04-01,2,1,2,30,,25,35,true
        C,quarter,2025-04-01,3,3,3,0,0,0,0,true
        B,year,2025-01-01,1,1,2,31,,28,32,false
        A,year,2025-01-01,2,1,2,30,,25,35,false
        C,year,2025-01-01,3,3,3,0,0,0,0,false
        A,quarter,2024-07-01,,1,2,4,4,4,4,false
        B,quarter,2024-07-01,,1,2,,,1,,false
        A,year,2024-01-01,,1,2,4,4,4,4,false
        B,year,2024-01-01,,1,2,,,1,,false
        A,month,2024-07-01,,1,2,4,4,4,4,true
        B,month,2024-07-01,,1,2,,,1,,true
        A,month,2025-04-01,2,2,2,10,,5,15,true
        B,month,2025-04-01,1,1,1,31,,28,32,true
        A,month,2025-05-01,1,1,1,20,20,20,20,true
        B,month,2025-05-01,2,2,2,0,0,0,0,true
        A,month,2025-06-01,1,1,1,0,0,0,0,true
        B,month,2025-06-01,1,1,1,0,0,0,0,true
        C,month,2025-06-01,1,1,1,0,0,0,0,true
