models:
  - name: fct_intertie_volumes
    description: >
      Bid and cleared intertie volume, per area, hour, flow, priority and price bin. Wheels and
      dynamic resources are left out.
    config:
      meta:
        needs:
          - "intertie_bids"
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "Start of the hour."}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: flow, data_type: varchar, description: "import or export."}
      - name: priority
        data_type: varchar
        description: "transmission_right, day_ahead or real_time (the self-schedules), or economic."
      - name: price_bin
        data_type: varchar
        description: >
          Price range of economic bids, or unknown if they have no price. Null for self-schedules.
      - name: price_bin_order
        data_type: integer
        description: "Place of the range, from the cheapest."
      - {name: bid_mw, data_type: double, description: "Volume bid; null if any bid's is missing."}
      - name: cleared_mw
        data_type: double
        description: "Volume cleared in HASP; null if any bid's is missing."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_intertie_volumes
    description: >
      Bid and cleared intertie volume, per area, period, hour, flow, priority and price bin.
    config:
      meta:
        needs:
          - "intertie_bids"
    data_tests:
      - adds_up:
          name: rpt_intertie_volumes_adds_up
          arguments:
            detail: ref('stg_intertie_bids')
            by: [baa, flow, priority]
            detail_where: not is_wheel and not is_dynamic
            is_by_hour: true
            totals:
              sum(cleared_mwh) * (count(cleared_mwh) = count(*))::int:
                sum(cleared_mw) * (count(cleared_mw) = count(*))::int
              sum(avg_bid_mw * hours) * (count(bid_mwh) = count(*))::int:
                sum(bid_mw) * (count(bid_mw) = count(*))::int
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('profile_hour') }}"}
      - {name: flow, data_type: varchar, description: "import or export."}
      - name: priority
        data_type: varchar
        description: "transmission_right, day_ahead or real_time (the self-schedules), or economic."
      - name: price_bin
        data_type: varchar
        description: >
          Price range of economic bids, or unknown if they have no price. Null for self-schedules.
      - name: price_bin_order
        data_type: integer
        description: "Place of the range, from the cheapest."
      - name: hours
        data_type: bigint
        description: "Hours in which the area has any bid. The averages are over these."
      - {name: coverage_pct, data_type: double, description: "{{ doc('profile_coverage') }}"}
      - name: unknown_hours
        data_type: bigint
        description: >
          Hours in which this group's bid or cleared volume is missing. That volume's figures are
          then null.
      - {name: avg_bid_mw, data_type: double, description: "Mean volume bid."}
      - {name: avg_cleared_mw, data_type: double, description: "Mean volume cleared."}
      - {name: bid_mwh, data_type: double, description: "Energy bid."}
      - {name: cleared_mwh, data_type: double, description: "Energy cleared."}
      - {name: cleared_pct, data_type: double, description: "Cleared as a share of bid."}
      - name: completeness_pct
        data_type: double
        description: "{{ doc('profile_completeness') }}"
      - {name: is_complete, data_type: boolean, description: "{{ doc('profile_is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_net_positions
    description: >
      One row per area and hour with intertie bids: cleared schedules against transfers. A figure is
      null if any bid or interval behind it is missing.
    config:
      meta:
        needs:
          - "intertie_bids"
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "Start of the hour."}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: import_mw, data_type: double, description: "Cleared imports of every priority."}
      - {name: economic_import_mw, data_type: double, description: "Cleared economic imports."}
      - name: export_mw
        data_type: double
        description: "Cleared exports of every priority, a magnitude."
      - name: real_time_export_mw
        data_type: double
        description: "Cleared real-time self-scheduled exports."
      - {name: economic_export_mw, data_type: double, description: "Cleared economic exports."}
      - {name: hasp_transfer_mw, data_type: double, description: "Mean HASP net transfer."}
      - {name: rtd_transfer_mw, data_type: double, description: "Mean RTD net transfer."}
      - {name: min_rtd_transfer_mw, data_type: double, description: "Lowest RTD net transfer."}
      - name: unrealised_import_mw
        data_type: double
        description: "Mean part of the HASP imports that the average RTD import did not reach."
      - name: net_position_mw
        data_type: double
        description: >
          Mean RTD transfer less real-time and economic exports. Negative is a net export.
      - name: min_net_position_mw
        data_type: double
        description: "The same at the lowest RTD transfer."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: rpt_net_positions
    description: "Real-time and economic exports against RTD transfers, per area, period and hour."
    config:
      meta:
        needs:
          - "intertie_bids.cleared_mw"
          - "market_results.net_transfer_mw"
          - "market_results:RTD"
    data_tests:
      - adds_up:
          name: rpt_net_positions_adds_up
          arguments:
            detail: ref('fct_net_positions')
            is_by_hour: true
            totals:
              sum(hours): count(net_position_mw)
              sum(hours * (avg_rtd_transfer_mw - avg_real_time_export_mw - avg_economic_export_mw)):
                sum(net_position_mw)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: period_type, data_type: varchar, description: "{{ doc('period_type') }}"}
      - {name: period_start, data_type: date, description: "{{ doc('period_start') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('profile_hour') }}"}
      - {name: hours, data_type: bigint, description: "Hours with a known net position."}
      - {name: coverage_pct, data_type: double, description: "{{ doc('profile_coverage') }}"}
      - name: avg_real_time_export_mw
        data_type: double
        description: "Mean cleared real-time self-scheduled exports."
      - name: avg_economic_export_mw
        data_type: double
        description: "Mean cleared economic exports."
      - {name: avg_rtd_transfer_mw, data_type: double, description: "Mean RTD net transfer."}
      - name: avg_net_position_mw
        data_type: double
        description: "Mean net position. Negative is a net export."
      - name: min_net_position_mw
        data_type: double
        description: "Lowest net position of any 5 minutes."
      - name: net_export_hours
        data_type: bigint
        description: "Hours with a negative net position."
      - {name: net_export_pct, data_type: double, description: "Their share of the hours."}
      - name: pass_through_hours
        data_type: bigint
        description: "Of them, hours in which transfers were imports, yet smaller than the exports."
      - name: completeness_pct
        data_type: double
        description: "{{ doc('profile_completeness') }}"
      - {name: is_complete, data_type: boolean, description: "{{ doc('profile_is_complete') }}"}
      - {name: caveat, data_type: varchar, description: "{{ doc('summary_caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
