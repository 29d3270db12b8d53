models:
  - name: stg_forecasts
    description: Load, solar and wind forecasts as each run or market saw them.
    columns:
      - &baa {name: baa, description: The balancing area's OASIS code.}
      - &interval_start {name: interval_start, description: Start of the interval.}
      - {name: run, description: "Run of the evaluation, or market, that used the forecast."}
      - &trade_date {name: trade_date, description: The Pacific calendar day.}
      - &hour_ending {name: hour_ending, description: Pacific hour ending. The repeated hour is 25.}
      - &interval_number
        name: interval_number
        description: Place in the hour, 1 to 4, or to 12 for RTD.
      - {name: load_mw, description: Load forecast.}
      - {name: solar_mw, description: Solar forecast.}
      - {name: wind_mw, description: Wind forecast.}
      - name: is_load_hourly
        description: Whether the load is OASIS's hourly forecast, repeated over the hour.
      - {name: is_load_own, description: "Whether the load is the user's own, and not OASIS's."}
      - {name: is_solar_own, description: The same of solar.}
      - {name: is_wind_own, description: The same of wind.}

  - name: stg_day_ahead_forecasts
    description: >
      Load, solar and wind as they were forecast the day before. An hourly value is one row, at the
      start of its hour.
    columns:
      - *baa
      - *interval_start
      - *trade_date
      - {name: hour_start, description: Start of the hour that holds the row.}
      - *interval_number
      - {name: load_mw, description: Load forecast.}
      - {name: solar_mw, description: Solar forecast.}
      - {name: wind_mw, description: Wind forecast.}

  - name: stg_ensemble_quantiles
    description: >
      A low and a high quantile of an ensemble forecast, such as the 2.5th and 97.5th percentiles,
      for any of load, solar and wind. They are levels, not errors.
    columns:
      - *baa
      - *interval_start
      - {name: run, description: The forecast that the ensemble is as old as.}
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: load_low_mw, description: The low quantile of load.}
      - {name: load_high_mw, description: The high quantile of load.}
      - {name: solar_low_mw, description: The low quantile of solar.}
      - {name: solar_high_mw, description: The high quantile of solar.}
      - {name: wind_low_mw, description: The low quantile of wind.}
      - {name: wind_high_mw, description: The high quantile of wind.}

  - name: stg_market_results
    description: Each area's outcome in HASP (15 minutes or hourly), FMM (15) and RTD (5).
    columns:
      - *baa
      - *interval_start
      - &market {name: market, description: "HASP, FMM or RTD."}
      - *trade_date
      - *hour_ending
      - *interval_number
      - name: net_transfer_mw
        description: Net transfer, base transfers included; imports positive.
      - {name: has_net_transfer_mw, description: False where no file has `net_transfer_mw`.}
      - name: transfer_without_base_mw
        description: >
          OASIS's transfer, only where its base transfer is unknown and `net_transfer_mw` is null.
      - {name: load_conformance_mw, description: Operators' load adjustment.}
      - {name: has_load_conformance_mw, description: False where no file has `load_conformance_mw`.}
      - {name: undersupply_mw, description: Power balance shortage.}
      - {name: has_undersupply_mw, description: False where no file has `undersupply_mw`.}
      - name: assistance_credit_mw
        description: Upward balancing capacity, or CISO's regulation up; read from RTD rows.
      - name: has_assistance_credit_mw
        description: False where no file has `assistance_credit_mw`.
      - {name: pump_load_mw, description: Non-participating pump load.}
      - {name: has_pump_load_mw, description: False where no file has `pump_load_mw`.}
      - name: low_priority_export_mw
        description: >
          Exports that the market serves and the test leaves out: from 2023-07-01, CISO's real-time
          low-priority and economic ones.
      - name: has_low_priority_export_mw
        description: False where no file has `low_priority_export_mw`.
      - {name: losses_mw, description: Market losses less the forecast's.}
      - {name: has_losses_mw, description: False where no file has `losses_mw`.}
      - {name: other_demand_mw, description: Other demand that the test lacks.}
      - {name: has_other_demand_mw, description: False where no file has `other_demand_mw`.}
      - {name: intertie_ramping_mw, description: Hourly block net imports less their ramped value.}
      - {name: has_intertie_ramping_mw, description: False where no file has `intertie_ramping_mw`.}
      - {name: unbid_generation_mw, description: Output of units with no bid.}
      - {name: has_unbid_generation_mw, description: False where no file has `unbid_generation_mw`.}
      - {name: import_capacity_mw, description: Total import capacity.}
      - {name: export_capacity_mw, description: Total export capacity.}
      - {name: bid_cap_usd_per_mwh, description: Real-time bid cap.}

  - name: stg_transfer_limits
    description: >
      Limits that the market put on an area's transfers. An unlimited interval has no row.
    columns:
      - *baa
      - *interval_start
      - *market
      - {name: direction, description: Up caps net imports; down puts a floor under them.}
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: fmm_interval_start, description: Start of the 15 minutes that hold the interval.}
      - {name: limit_mw, description: "The limit, base transfers included; imports positive."}

  - name: stg_transfer_limit_days
    description: >
      The trade dates for which an area's posted limits were all asked for. Unless the day is
      silent, no row of `stg_transfer_limits` then means no limit.
    columns:
      - *baa
      - *trade_date
      - *market
      - name: is_silent
        description: >
          The day lies in a long run of "no data" for the whole market, so its limits are not known.

  - name: stg_intertie_bids
    description: Hourly import and export bids into HASP, one row per self-schedule or price step.
    columns:
      - *baa
      - {name: interval_start, description: Start of the hour.}
      - {name: bid_id, description: Names the self-schedule or price step within its hour.}
      - *trade_date
      - *hour_ending
      - {name: flow, description: Into or out of the area.}
      - name: priority
        description: Transmission right, day-ahead or real-time self-schedule, or economic bid.
      - {name: bid_mw, description: "Volume bid, a magnitude."}
      - {name: price_usd_per_mwh, description: Price of an economic bid; blank for a self-schedule.}
      - {name: cleared_mw, description: Volume cleared in HASP.}
      - {name: is_wheel, description: Whether it is a leg of a wheel.}
      - {name: is_dynamic, description: Whether it is a dynamic or pseudo-tie resource.}

  - name: stg_emergency_alerts
    description: Periods for which an area declared an Energy Emergency Alert.
    columns:
      - *baa
      - {name: started_at, description: When the alert took effect.}
      - {name: level, description: Level of the alert.}
      - {name: ended_at, description: When it ended.}
