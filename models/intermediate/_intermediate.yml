# Each model's SQL opens with its rule. These give its grain and its place.
models:
  # Calendar
  - name: int_days
    description: One row per day of the quarters that the inputs touch, with weekends and holidays.
  - name: int_periods
    description: Each trade date twice, in its month and in its quarter. Summaries join it.
  - name: int_rules_in_force
    description: >
      The value of each market rule on each trade date: the latest that had taken effect, or else
      its first.
  - name: int_opt_in_days
    description: One row per area and trade date on which it accepts assistance energy.

  # Forecasts and uncertainty
  - name: int_series_starts
    description: One row per area and run, with the trade date on which each series begins.
  - name: int_forecast_spans
    description: One row per area, with the trade date on which each of its series begins.
  - name: int_footprint_sizes
    description: How many areas make up the footprint in each interval.
  - name: int_rtd_intervals
    description: One row per area and 15-minute interval, with its three RTD values side by side.
  - name: int_run_forecasts
    description: >
      One row per area, interval and run, with the forecasts that the run uses, or their proxy.
  - name: int_sample_calendar
    description: One row per day that an uncertainty sample can reach, with the engine's settings.
  - name: int_computed_uncertainty
    description: >
      Each method's uncertainty at each run's own forecasts, and that of the method in force. One
      row per area, interval, run and direction.
  - name: int_uncertainty_in_use
    description: Our uncertainty beside the market's own, and which of the two the tests use.
  - name: int_diversity_ratios
    description: >
      The footprint's uncertainty over the sum of its areas', from which the diversity benefit
      follows. One row per interval, run and direction.
  - name: int_pass_groups
    description: >
      The areas that passed both tests, in the run that the pass group's regression uses and in the
      run that its forecasts use.

  # Coverage
  - name: int_run_errors
    description: >
      One row per area, interval and run, with its three net load errors: RTD less the run's
      forecast.
  - name: int_coverage_sums
    description: >
      Each method's scores against realised errors, summed by month: once by hour, and once by day
      type and interval.
  - name: int_hourly_requirements
    description: Uncertainty, its thresholds and what capped it, summed by month, day type and hour.

  # Capability and the tests
  - name: int_resource_days
    description: One row per resource and trade date on which it is expected to have rows.
  - name: int_resource_limits
    description: >
      The range in which each resource can run in each interval and run: its bid, less outages,
      reserves and any shortage of sun or wind.
  - name: int_resource_capability
    description: Each resource's bid range and ramp, up and down, in each interval and run.
  - name: int_area_capability
    description: >
      One row per area, interval and run, with its capability as supplied, or else summed over its
      resources.
  - name: int_hour_starts
    description: One row per area and hour, with where it stood in the last FMM interval before it.
  - name: int_test_inputs
    description: >
      One row per area, interval and run that is tested, with its forecast, base schedules and
      capability.
  - name: int_typical_benefits
    description: >
      One row per area, hour and direction whose diversity benefit is not known, with the share of
      uncertainty that a likely verdict takes for it.
  - name: int_reported_days
    description: >
      One row per area, trade date, run and direction for which figures of the market are expected,
      with the tests whose failures are all listed.
  - name: int_reported_results
    description: The market's own results, each with its verdict or the one that its figures give.
  - name: int_interval_outcomes
    description: >
      One row per area, interval, run and direction, with both tests side by side. An area fails if
      either test does, and passes if both do.
  - name: int_capacity_uncertainty
    description: The final capacity test with and without uncertainty, on any date.
  - name: int_demand_what_ifs
    description: The final tests again, with pump load, conformance or both counted as load.

  # Transfers
  - name: int_market_intervals
    description: >
      One row per area, market and interval, with its transfer, conformance and demand. Hourly HASP
      rows are spread over their hour.
  - name: int_profile_hours
    description: >
      Each clock hour of each day four times: in its month and its quarter, each by hour and for the
      whole day. Summaries by hour join it.

  - name: int_monitor_counterparts
    description: Our own summaries, a figure to a row, under the names of the monitor's figures.

  # Reruns
  - name: int_rerun_requests
    description: Every solution that each case's reruns compare. A case is a HASP hour or an FMM interval.
  - name: int_rerun_intervals
    description: The intervals of the market runs to re-clear, four for HASP and one for FMM.
  - name: int_rerun_areas
    description: What each area must meet in each interval to re-clear, and the bounds on its transfers.
  - name: int_rerun_demands
    description: Each area's demand and transfer bounds in every solution to compute.
  - name: int_rerun_units
    description: Each generator's range and ramp in a case, with its commitment taken as given.
  - name: int_rerun_steps
    description: The steps of the generation bids in the hours to re-clear.
  - name: int_rerun_interties
    description: The intertie bids of the hours to re-clear, and what each market holds fixed.
  - name: int_rerun_interchange
    description: The fixed interchange of each area that takes no intertie bids.
  - name: int_rerun_paths
    description: The transfer limit from one area to another, summed over their ties.
  - name: int_rerun_input_gaps
    description: Everything that keeps a market run from being re-cleared, in words.
  - name: int_rerun_supplied_gaps
    description: What each solution that the user supplied lacks, in words.
  - name: int_rerun_readiness
    description: Whether each rerun has all that it needs, and if not, its first gap.
  - name: int_rerun_schedules
    description: The generators' schedules in the area studied, in every computed or supplied solution.

  # Studies
  - name: int_study_forecasts
    description: The forecasts that a study evaluates, each with its ensemble's quantiles as errors.
  - name: int_study_uncertainty
    description: Each study variant's uncertainty, by the histogram and by its regression.
