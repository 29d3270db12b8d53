models:
  - name: stg_base_schedules
    description: Each area's plan for the interval, as the run saw it.
    columns:
      - &baa {name: baa, description: The balancing area's OASIS code.}
      - &interval_start {name: interval_start, description: Start of the interval.}
      - &run {name: run, description: Run of the evaluation.}
      - &trade_date {name: trade_date, description: The Pacific calendar day.}
      - &hour_ending {name: hour_ending, description: Pacific hour ending. The repeated hour is 25.}
      - &interval_number
        name: interval_number
        description: Place in the hour, 1 to 4, or to 12 for RTD.
      - {name: generation_mw, description: Generation base schedules.}
      - {name: import_mw, description: "Import base schedules, base transfers included."}
      - name: export_mw
        description: >
          Export base schedules, base transfers included. From 2023-07-01, leave out CISO's real-
          time low-priority and economic exports.
      - {name: base_transfer_mw, description: Net base transfer; imports positive.}
      - {name: intertie_adder_up_mw, description: Upward intertie adder.}
      - name: has_intertie_adder_up_mw
        description: False where no file has `intertie_adder_up_mw`.
      - {name: intertie_adder_down_mw, description: Downward intertie adder.}
      - name: has_intertie_adder_down_mw
        description: False where no file has `intertie_adder_down_mw`.

  - name: stg_area_capability
    description: What each area can offer to meet the tests.
    columns:
      - *baa
      - *interval_start
      - *run
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: bid_range_up_mw, description: Bids above base schedules.}
      - {name: bid_range_down_mw, description: Bids below base schedules.}
      - {name: ramp_up_mw, description: Upward ramp from before the hour.}
      - {name: ramp_down_mw, description: Downward ramp from before the hour.}
      - {name: net_import_capability_mw, description: Room to import more.}
      - {name: net_export_capability_mw, description: Room to export more.}
      - {name: start_load_mw, description: Load in the interval before the hour.}

  - name: stg_resources
    description: >
      What does not change about each generator, import and export in `resource_schedules`.
    columns:
      - *baa
      - {name: resource_id, description: "The resource's name, unique within its area."}
      - {name: kind, description: Storage is generation. An export's megawatts are positive.}
      - {name: fuel, description: Any label to group by.}
      - name: is_dispatchable
        description: Whether it bids into the 15-minute market. If not, it follows its schedule.
      - {name: is_variable, description: Whether it needs a forecast.}
      - name: ramp_rate_mw_per_min
        description: Ramp rate. Blank is unlimited for an intertie or a variable resource.
      - {name: ramp_down_rate_mw_per_min, description: "Downward rate, if it differs."}
      - {name: start_minutes, description: Time from off to its economic minimum.}

  - name: stg_resource_schedules
    description: Each resource's schedule and bid limits, as the run saw them.
    columns:
      - *baa
      - *interval_start
      - {name: resource_id, description: "The resource's name, unique within its area."}
      - *run
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: base_schedule_mw, description: Base schedule.}
      - {name: start_schedule_mw, description: FMM schedule just before the hour.}
      - {name: economic_min_mw, description: Bottom of its bid.}
      - {name: economic_max_mw, description: "Top of its bid, before derates."}
      - {name: forecast_mw, description: Forecast of a variable resource.}
      - {name: derate_mw, description: Outage off the maximum.}
      - {name: has_derate_mw, description: False where no file has `derate_mw`.}
      - {name: rerate_mw, description: Rise of the minimum.}
      - {name: has_rerate_mw, description: False where no file has `rerate_mw`.}
      - {name: ancillary_up_mw, description: Upward reserves held.}
      - {name: has_ancillary_up_mw, description: False where no file has `ancillary_up_mw`.}
      - {name: ancillary_down_mw, description: Downward reserves held.}
      - {name: has_ancillary_down_mw, description: False where no file has `ancillary_down_mw`.}
      - name: is_online
        description: "Whether it ran just before the hour. Blank: judged by `start_schedule_mw`."

  - name: stg_ties
    description: Limits and FMM transfers on each tie to another market area, seen from `baa`.
    columns:
      - *baa
      - *interval_start
      - {name: tie_id, description: The tie's name.}
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: other_baa, description: "The area at the other end, for reruns."}
      - {name: is_dynamic, description: Only dynamic ties count.}
      - {name: import_limit_mw, description: Import limit.}
      - {name: export_limit_mw, description: Export limit.}
      - {name: net_transfer_mw, description: Net transfer on the tie; imports positive.}

  - name: stg_intertie_history
    description: >
      Hourly net intertie schedules, without WEIM transfers. They give the intertie adder.
    columns:
      - *baa
      - {name: interval_start, description: Start of the hour.}
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: base_net_import_mw, description: Net base schedule at T-40; imports positive.}
      - {name: final_net_import_mw, description: Net schedule at T-20; imports positive.}

  - name: stg_metered_load
    description: Hourly metered load. It decides the balancing test's penalties.
    columns:
      - *baa
      - {name: interval_start, description: Start of the hour.}
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: load_mw, description: Mean metered load over the hour.}

  - name: stg_own_forecast_areas
    description: >
      Trade dates on which an area schedules to its own load forecast, not the operator's.
    columns:
      - *baa
      - {name: start_date, description: First such trade date.}
      - {name: end_date, description: The last; blank if it goes on.}

  - name: stg_reported_uncertainty
    description: The market's own uncertainty. It wins over ours unless `use_reported` is false.
    columns:
      - *baa
      - *interval_start
      - *run
      - &direction {name: direction, description: up or down.}
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: uncertainty_mw, description: "Uncertainty, a magnitude in both directions."}
      - {name: diversity_benefit_mw, description: Diversity benefit.}

  - name: stg_reported_pass_group
    description: The pass group's ramping requirement in the FMM, as OASIS posts it.
    columns:
      - *interval_start
      - *direction
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: uncertainty_mw, description: "Uncertainty, a magnitude in both directions."}

  - name: stg_reported_requirements
    description: >
      The market's own flexibility requirement, and such of its terms as are known. It wins over
      ours unless `use_reported` is false.
    columns:
      - *baa
      - *interval_start
      - *run
      - *direction
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: requirement_mw, description: The flexibility test's requirement.}
      - {name: net_uncertainty_mw, description: Uncertainty less the diversity benefit.}
      - {name: net_import_capability_mw, description: Room to import more.}
      - {name: net_export_capability_mw, description: Room to export more.}
      - {name: credit_mw, description: Credit for the transfer before the hour.}

  - name: stg_reported_results
    description: The market's own test results. They win over ours unless `use_reported` is false.
    columns:
      - *baa
      - *interval_start
      - *run
      - {name: test, description: capacity or flexibility.}
      - *direction
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: requirement_mw, description: The test's requirement.}
      - {name: capability_mw, description: The capability set against it.}
      - {name: shortfall_mw, description: Above zero is a failure.}
      - {name: is_failed, description: The market's verdict.}

  - name: stg_reported_result_periods
    description: >
      Trade dates on which `reported_results` lists every failure of the final run, so that an
      interval with no row passed. Periods may overlap.
    columns:
      - *baa
      - {name: test, description: Test; blank means both.}
      - {name: direction, description: Direction; blank means both.}
      - {name: start_date, description: First such trade date.}
      - {name: end_date, description: "The last, and never a day to come."}

  - name: stg_invalid_failures
    description: Failures known to come from a market disruption or defect. They count nowhere.
    columns:
      - *baa
      - *interval_start
      - {name: test, description: Test; blank means both.}
      - {name: direction, description: Direction; blank means both.}
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: reason, description: Why the failure is invalid.}
