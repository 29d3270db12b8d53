models:
  - name: fct_uncertainty
    description: >
      One row per area, interval, run and direction that has a forecast or a reported value: the
      net load uncertainty by each method, the one that the tests use, and its diversity benefit.
      All are magnitudes. The curves and thresholds behind them are in `fct_uncertainty_fits`.
    config:
      meta:
        needs:
          - forecasts:RTD | reported_uncertainty
          - forecasts:FMM_ADVISORY | forecasts:FMM | reported_uncertainty
    data_tests:
      - holds:
          name: missing_uncertainty_has_a_reason
          arguments:
            conditions:
              - >
                (null_reason is null)
                = (uncertainty_mw + if(baa = 'WEIM', 0, diversity_benefit_mw) is not null)
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: interval_start, data_type: timestamptz, description: "{{ doc('interval_start') }}"}
      - name: run
        data_type: varchar
        description: "T-75, T-55, T-40, or FMM for the flexible ramping product's requirement."
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: hour_ending, data_type: integer, description: "{{ doc('hour_ending') }}"}
      - {name: interval_number, data_type: integer, description: "{{ doc('interval_number') }}"}
      - name: histogram_mw
        data_type: double
        description: "The histogram method, after its cap and the floor."
      - name: uncapped_mosaic_mw
        data_type: double
        description: "The mosaic regression before thresholds and floor. It can be negative."
      - name: mosaic_mw
        data_type: double
        description: "The mosaic method, after thresholds and floor."
      - name: capped_by
        data_type: varchar
        description: >
          What set the mosaic: histogram_threshold, seasonal_threshold or floor. Null where the
          regression did.
      - name: calibrated_mw
        data_type: double
        description: "The calibrated method: ours, not the market's."
      - name: reported_mw
        data_type: double
        description: "The market's own value, where supplied."
      - {name: uncertainty_mw, data_type: double, description: "What the tests use."}
      - name: method
        data_type: varchar
        description: "Which value that is: reported, histogram, mosaic or calibrated."
      - name: diversity_benefit_mw
        data_type: double
        description: >
          The reported benefit, else uncertainty times one less the diversity ratio. Null for the
          footprint itself, and while any member has no uncertainty.
      - name: diversity_areas
        data_type: integer
        description: >
          The members that a computed benefit is shared among. Null for a reported benefit.
      - name: null_reason
        data_type: varchar
        description: "Why the uncertainty or the benefit is null."
      - name: caveat
        data_type: varchar
        description: >
          Why uncertainty_mw or the benefit is an estimate: phrases of dim_caveats, joined by
          semicolons. Beside a reported value, the computed methods' caveat is in
          fct_uncertainty_fits.
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}

  - name: fct_uncertainty_fits
    description: >
      One row per area, trade date, clock hour and direction: the sample, histogram values,
      thresholds and curves from which any requirement can be recomputed. Histogram values and
      curves are signed errors. Solar and wind are fitted in the tail opposite to the direction. A
      curve is intercept + linear * x + quadratic * x * x. Too small a sample has only its size.
    config:
      meta: {needs: ["forecasts:RTD", "forecasts:FMM_ADVISORY | forecasts:FMM"]}
    columns:
      - {name: baa, data_type: varchar, description: "{{ doc('baa') }}"}
      - {name: trade_date, data_type: date, description: "{{ doc('trade_date') }}"}
      - {name: clock_hour, data_type: integer, description: "{{ doc('clock_hour') }}"}
      - {name: direction, data_type: varchar, description: "{{ doc('direction') }}"}
      - name: sample_scheme
        data_type: varchar
        description: "Which past days make up the sample."
      - {name: sample_intervals, data_type: integer, description: "Intervals in the sample."}
      - {name: window_pct, data_type: double, description: "Share of the window that is present."}
      - name: histogram_threshold_mw
        data_type: double
        description: "The sample's own cap on the mosaic, a magnitude."
      - name: seasonal_threshold_mw
        data_type: double
        description: "The quarter's cap on the mosaic, a magnitude. Null where there is none."
      - name: pooled_histogram_mw
        data_type: double
        description: >
          Percentile of the largest and smallest net load errors together, in a scheme that pools
          them. It is then the histogram method's value.
      - name: net_load_histogram_mw
        data_type: double
        description: "Percentile of net load errors."
      - {name: load_histogram_mw, data_type: double, description: "Percentile of load errors."}
      - {name: solar_histogram_mw, data_type: double, description: "Percentile of solar errors."}
      - {name: wind_histogram_mw, data_type: double, description: "Percentile of wind errors."}
      - name: load_intercept_mw
        data_type: double
        description: "Load error on the load forecast: intercept."
      - {name: load_linear, data_type: double, description: "The load curve's slope at zero."}
      - name: load_quadratic_per_mw
        data_type: double
        description: "The load curve's square term."
      - {name: load_degree, data_type: integer, description: "{{ doc('curve_degree') }}"}
      - {name: load_loss_mw, data_type: double, description: "{{ doc('curve_loss') }}"}
      - name: solar_intercept_mw
        data_type: double
        description: "Solar error on the solar forecast: intercept."
      - {name: solar_linear, data_type: double, description: "The solar curve's slope at zero."}
      - name: solar_quadratic_per_mw
        data_type: double
        description: "The solar curve's square term."
      - {name: solar_degree, data_type: integer, description: "{{ doc('curve_degree') }}"}
      - {name: solar_loss_mw, data_type: double, description: "{{ doc('curve_loss') }}"}
      - name: wind_intercept_mw
        data_type: double
        description: "Wind error on the wind forecast: intercept."
      - {name: wind_linear, data_type: double, description: "The wind curve's slope at zero."}
      - name: wind_quadratic_per_mw
        data_type: double
        description: "The wind curve's square term."
      - {name: wind_degree, data_type: integer, description: "{{ doc('curve_degree') }}"}
      - {name: wind_loss_mw, data_type: double, description: "{{ doc('curve_loss') }}"}
      - name: mosaic_intercept_mw
        data_type: double
        description: "Net load error on the mosaic variable: intercept."
      - {name: mosaic_linear, data_type: double, description: "The mosaic curve's slope at zero."}
      - name: mosaic_quadratic_per_mw
        data_type: double
        description: "The mosaic curve's square term."
      - {name: mosaic_degree, data_type: integer, description: "{{ doc('curve_degree') }}"}
      - {name: mosaic_loss_mw, data_type: double, description: "{{ doc('curve_loss') }}"}
      - name: histogram_cap_mw
        data_type: double
        description: "The quarter's cap on the histogram, a magnitude. Null where there is none."
      - {name: caveat, data_type: varchar, description: "{{ doc('caveat') }}"}
      - {name: caveat_flags, data_type: bigint, description: "{{ doc('caveat_flags') }}"}
      - name: season_pct
        data_type: double
        description: "Share of the days before the quarter, which set its caps, that is present."
