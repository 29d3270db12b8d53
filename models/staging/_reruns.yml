models:
  - name: stg_rerun_cases
    description: The market runs to re-clear. No other is solved.
    columns:
      - {name: baa, description: The area whose conformance or imports the rerun changes.}
      - {name: interval_start, description: "The FMM interval, or any in the HASP hour."}
      - &market {name: market, description: "HASP, FMM or RTD."}
      - name: rerun
        description: >
          Without conformance, with it in steps of 10%, or with HASP imports limited to what RTD
          realised.
      - &trade_date {name: trade_date, description: The Pacific calendar day.}
      - &hour_ending {name: hour_ending, description: Pacific hour ending. The repeated hour is 25.}
      - &interval_number
        name: interval_number
        description: Place in the hour, 1 to 4, or to 12 for RTD.

  - name: stg_generation_bids
    description: Hourly energy bids of the generators in `resource_schedules`, for re-clearing.
    columns:
      - &baa {name: baa, description: The balancing area's OASIS code.}
      - {name: interval_start, description: Start of the hour.}
      - {name: resource_id, description: "The resource's name, unique within its area."}
      - {name: step, description: "The step's place in the bid, from the bottom."}
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: to_mw, description: Output at the top of the step. The first starts at the minimum.}
      - {name: price_usd_per_mwh, description: Its price.}

  - name: stg_fmm_schedules
    description: >
      Generators' recorded FMM schedules. A re-cleared case ramps from the interval before it.
    columns:
      - *baa
      - &interval_start {name: interval_start, description: Start of the interval.}
      - {name: resource_id, description: "The resource's name, unique within its area."}
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: schedule_mw, description: FMM schedule.}

  - name: stg_rerun_solutions
    description: >
      Benchmark and counterfactual solutions from the market software, for the area studied.
    columns:
      - {name: baa, description: The area whose conformance or imports the rerun changes.}
      - *interval_start
      - *market
      - name: solution
        description: >
          The benchmark, or a counterfactual. `conformance_30` keeps 30% of the conformance.
      - *trade_date
      - *hour_ending
      - *interval_number
      - {name: load_conformance_mw, description: The conformance in this solution.}
      - {name: net_transfer_mw, description: Net transfer; imports positive.}
      - {name: import_mw, description: Hourly intertie imports.}
      - {name: export_mw, description: Hourly intertie exports.}
      - {name: relaxation_mw, description: Power balance relaxation; shortage positive.}
      - {name: has_relaxation_mw, description: False where no file has `relaxation_mw`.}

  - name: stg_rerun_schedules
    description: >
      The area's generation in each of `rerun_solutions`. A fuel's total may stand as one unit.
    columns:
      - {name: baa, description: The area whose conformance or imports the rerun changes.}
      - *interval_start
      - *market
      - name: solution
        description: >
          The benchmark, or a counterfactual. `conformance_30` keeps 30% of the conformance.
      - {name: resource_id, description: "The resource's name, unique within its area."}
      - {name: fuel, description: "Its own fuel, else that in `resources`, else unknown."}
      - {name: schedule_mw, description: Its schedule in this solution.}
