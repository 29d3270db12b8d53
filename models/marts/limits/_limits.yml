models:
  - name: fct_transfer_limits
    description: >
      The limit on net transfers that follows each valid failure of the final run. One row per area,
      interval and direction. Imports are positive.
    config:
      meta:
        needs:
          - "area_capability|resource_schedules|reported_results"
          - "forecasts|reported_results|reported_requirements"
          - "base_schedules.base_transfer_mw"
          - "market_results.net_transfer_mw"
    data_tests:
      - holds:
          name: fct_transfer_limits_holds
          arguments:
            conditions:
              - "(limit_mw is null) = (null_reason is not null)"
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: shortfall_mw
        data_type: double
        description: "The larger shortfall of the two tests."
      - name: base_transfer_mw
        data_type: double
        description: "The interval's base transfer in the final run."
      - name: last_interval_start
        data_type: timestamptz
        description: >
          Start of the FMM interval whose transfer counts, by the day's `limit_reference`.
      - name: last_transfer_mw
        data_type: double
        description: >
          That interval's FMM transfer as recorded. After an opted-in failure it counts only up to
          that failure's limit.
      - name: limit_mw
        data_type: double
        description: >
          The cap on net imports (up) or their floor (down), whether or not it was lifted.
      - {name: limit_source, data_type: varchar, description: "base_transfer or last_interval."}
      - name: dynamic_limit_mw
        data_type: double
        description: "Distance of the limit from the base transfer."
      - name: capacity_mw
        data_type: double
        description: "FMM's unconstrained import (up) or export (down) capacity."
      - name: is_beyond_capacity
        data_type: boolean
        description: >
          Whether the limit is at or beyond that capacity, and so has no effect. Null if either is
          unknown.
      - name: is_lifted
        data_type: boolean
        description: >
          Whether an opt-in to assistance energy lifted the limit. Only upward limits are lifted.
      - name: is_imposed
        data_type: boolean
        description: "Whether the limit was neither lifted nor known to be beyond capacity."
      - {name: null_reason, data_type: varchar, description: "Why the limit is null."}
      - {name: limit_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: limit_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: shortfall_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: shortfall_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - name: basis
        data_type: varchar
        description: "reported if the market reported the failure, and computed if it is ours."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_failure_transfers
    description: >
      Transfers during failures, against the limit. One row per area, direction and market interval:
      each failure has one FMM row and three RTD rows, with or without a result.
    config:
      meta:
        needs:
          - "area_capability|resource_schedules|reported_results"
          - "forecasts|reported_results|reported_requirements"
          - "base_schedules.base_transfer_mw"
          - "market_results.net_transfer_mw"
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: fmm_interval_start
        data_type: timestamptz
        description: "Start of the failed 15-minute interval."
      - {name: market, data_type: varchar, description: "FMM or RTD."}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: net_transfer_mw
        data_type: double
        description: "The market's net transfer; imports positive."
      - name: dynamic_transfer_mw
        data_type: double
        description: "The net transfer less the base transfer."
      - {name: limit_mw, data_type: double, description: "The limit, whether or not it was lifted."}
      - name: room_mw
        data_type: double
        description: "How far the transfer stayed inside the limit; negative beyond it."
      - name: is_lifted
        data_type: boolean
        description: "Whether an opt-in to assistance energy lifted the limit."
      - name: limit_status
        data_type: varchar
        description: >
          within_limit, at_limit, would_be_at_limit (lifted, and reached or passed), beyond_limit
          (passed though not lifted), no_effect (the limit is beyond capacity) or unknown.
      - name: shortfall_mw
        data_type: double
        description: "The larger shortfall of the two tests."
      - name: assistance_credit_mw
        data_type: double
        description: "Credit against the surcharge. Upward RTD rows only."
      - name: assistance_mw
        data_type: double
        description: >
          What the surcharge is settled on, or would be at this transfer had the area opted in.
          Upward RTD rows only.
      - name: bid_cap_usd_per_mwh
        data_type: double
        description: "The price of the surcharge. Upward RTD rows only."
      - name: null_reason
        data_type: varchar
        description: "Why `room_mw`, or an upward RTD row's `assistance_mw`, is null."
      - {name: limit_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: limit_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - name: is_limit_posted
        data_type: boolean
        description: "Whether the limit is the 5-minute one that the market posted, and not ours."
      - {name: shortfall_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: shortfall_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - {name: assistance_low_mw, data_type: double, description: "{{ doc('range_low') }}"}
      - {name: assistance_high_mw, data_type: double, description: "{{ doc('range_high') }}"}
      - name: basis
        data_type: varchar
        description: "reported if the market reported the failure, and computed if it is ours."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_transfer_limits
    description: >
      Failures by their limit and by the transfers during them. One row per area, period, direction,
      metric, market and category that occurs.
    config:
      meta:
        needs:
          - "area_capability|resource_schedules|reported_results"
          - "forecasts|reported_results|reported_requirements"
          - "base_schedules.base_transfer_mw"
          - "market_results.net_transfer_mw"
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: metric
        data_type: varchar
        description: >
          Of the limit: limit_source, limit_effect, limit_position, limit_size, dynamic_limit. Of
          the transfers: at_limit, net_transfer_status, net_transfer_size, dynamic_transfer_status,
          dynamic_transfer_size.
      - name: market
        data_type: varchar
        description: "FMM or RTD for a metric of the transfers; null for one of the limit."
      - name: category
        data_type: varchar
        description: "The metric's category or bin, or unknown."
      - name: category_order
        data_type: integer
        description: "Its place in a legend; null for unknown."
      - name: intervals
        data_type: bigint
        description: "Intervals in the category: 5-minute ones for RTD, else 15-minute ones."
      - name: total_intervals
        data_type: bigint
        description: "Intervals in all the metric's categories."
      - name: failed_intervals
        data_type: bigint
        description: "The 15-minute failures that the metric covers."
      - name: share_pct
        data_type: double
        description: "The category's share of the metric's intervals."
      - name: reported_intervals
        data_type: bigint
        description: >
          Those of the category's intervals whose failure the market reported. The rest are ours.
      - name: is_complete
        data_type: boolean
        description: >
          Whether both tests have a verdict in every interval of the period since the area joined.
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: caveat_pct
        data_type: double
        description: "The share of the failures whose limit carries a caveat."
