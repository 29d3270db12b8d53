models:
  - name: stg_monitor_figures
    description: The figures that the user adds from the market monitor's reports, one to a row.
    columns:
      - name: subject
        description: failures, uncertainty, assistance_energy or load_conformance.
      - {name: baa, description: The balancing area's OASIS code.}
      - {name: start_date, description: First trade date that the figure covers.}
      - {name: end_date, description: Last trade date that it covers.}
      - {name: test, description: capacity or flexibility; for failures only.}
      - {name: direction, description: up or down; for failures only.}
      - {name: method, description: histogram or mosaic; for uncertainty only.}
      - {name: market, description: The market; for load conformance only.}
      - {name: measure, description: The input's column.}
      - {name: printed, description: "The figure, as text with the digits that count."}
      - {name: report, description: "The source that the row names, or else its file."}

  - name: stg_monitor_opt_ins
    description: The opt-in periods that the user adds from the market monitor's reports.
    columns:
      - {name: baa, description: The balancing area's OASIS code.}
      - {name: start_date, description: First trade date opted in.}
      - {name: end_date, description: Last trade date opted in.}
      - {name: source, description: "The source that the row names, or else its file."}
