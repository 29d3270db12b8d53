sources:
  - name: raw
    schema: "{{ 'raw' if target.database == 'weim_build' else target.schema ~ '_weim_raw' }}"
    tables:
      - name: oasis_forecasts
        description: OASIS's load, solar and wind. CISO's solar and wind are sums of its hubs.
      - {name: oasis_day_ahead_forecasts, description: "The same, of the day-ahead market."}
      - name: oasis_market_results
        description: OASIS's net transfers, imports positive, with no base transfer added.
      - {name: supplied_day_ahead_forecasts, description: The user's own day-ahead forecasts.}
      - {name: day_ahead_forecasts, description: "Both together, as the input checks see them."}

models:
  - name: stg_oasis_transfers
    description: OASIS's transfers, with base transfers added where they are known.
    columns:
      - {name: baa, description: The balancing area's OASIS code.}
      - {name: interval_start, description: Start of the interval.}
      - {name: market, description: "HASP, FMM or RTD."}
      - name: net_transfer_mw
        description: Net transfer, base transfers included; imports positive.
      - name: transfer_without_base_mw
        description: >
          OASIS's transfer, only where its base transfer is unknown and `net_transfer_mw` is null.
