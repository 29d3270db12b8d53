models:
  - name: stg_oasis_forecasts
    description: OASIS's load, solar and wind. One row per area, interval and run.
    columns:
      - &baa {name: baa, description: The balancing area's OASIS code.}
      - &interval_start {name: interval_start, description: Start of the interval.}
      - {name: run, description: "Run of the evaluation, or market, that used the forecast."}
      - {name: load_mw, description: Load forecast.}
      - {name: solar_mw, description: Solar forecast.}
      - {name: wind_mw, description: Wind forecast.}
      - name: is_load_hourly
        description: Whether the load is OASIS's hourly forecast, repeated over the hour.
      - &published_at
        name: published_at
        description: When it was downloaded, which orders revisions.
      - &source_file {name: source_file, description: A file that it came from.}

  - name: stg_oasis_posted_transfers
    description: OASIS's total, or the sum of its ties. One row per area, interval and market.
    columns:
      - *baa
      - *interval_start
      - &market {name: market, description: "HASP, FMM or RTD."}
      - name: transfer_mw
        description: Net transfer as OASIS counts it, but with imports positive.
      - name: dispute
        description: A tie on which two sources differ, in words. The input gate stops on it.
      - *published_at
      - *source_file

  - name: stg_oasis_transfers
    description: OASIS's transfers, with base transfers added where they are known.
    columns:
      - *baa
      - *interval_start
      - *market
      - name: net_transfer_mw
        description: Net transfer, base transfers included; imports positive.
      - name: transfer_without_base_mw
        description: >
          OASIS's transfer, only where its base transfer is unknown and `net_transfer_mw` is null.

  - name: stg_oasis_limits
    description: OASIS's transfer limits, in our sign.
    columns:
      - *baa
      - *interval_start
      - *market
      - {name: direction, description: Up caps net imports; down puts a floor under them.}
      - {name: limit_mw, description: "The limit, base transfers included; imports positive."}
      - *published_at
      - *source_file

  - name: stg_oasis_requirements
    description: OASIS's flexibility requirement and its terms.
    columns:
      - *baa
      - *interval_start
      - &run {name: run, description: Run of the evaluation.}
      - &direction {name: direction, description: up or down.}
      - {name: requirement_mw, description: The flexibility test's requirement.}
      - {name: net_uncertainty_mw, description: Uncertainty less the diversity benefit.}
      - {name: net_import_capability_mw, description: Room to import more.}
      - {name: net_export_capability_mw, description: Room to export more.}
      - {name: credit_mw, description: Credit for the transfer before the hour.}
      - *published_at
      - *source_file

  - name: stg_oasis_uncertainty
    description: OASIS's ramping requirement of each area. It gives no benefit.
    columns:
      - *baa
      - *interval_start
      - *run
      - *direction
      - {name: uncertainty_mw, description: "Uncertainty, a magnitude in both directions."}
      - {name: diversity_benefit_mw, description: Always null.}
      - *published_at
      - *source_file
