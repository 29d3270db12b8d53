models:
  - name: stg_balancing_areas
    description: Areas to add to the built-in list, or to override in it.
    columns:
      - {name: baa, description: The area's code.}
      - {name: name, description: The area's name.}
      - {name: joined_on, description: Its first trade date in the market.}
      - {name: left_on, description: Its first trade date out of the market.}
      - name: joined_day_ahead_on
        description: Its first trade date in the Extended Day-Ahead Market.

  - name: stg_assistance_opt_ins
    description: Trade dates on which an area accepts assistance energy.
    columns:
      - {name: baa, description: The balancing area's OASIS code.}
      - {name: start_date, description: First trade date opted in.}
      - {name: end_date, description: Last trade date opted in.}

  - name: stg_input_files
    description: What each file, archive member or worksheet was read as.
    columns:
      - {name: source_file, description: "The file, with its member or worksheet."}
      - {name: status, description: "read, faulty, no data, unused, ignored or mapping."}
      - {name: table_name, description: The input table or OASIS report that it was read as.}
      - {name: read_as, description: "Its format, and what was assumed in reading it."}
      - {name: ignored_columns, description: Its headers that were not read.}
      - {name: row_count, description: The rows that were kept.}
      - {name: first_trade_date, description: The first trade date.}
      - {name: last_trade_date, description: The last trade date.}
      - {name: areas, description: The areas that it has rows of.}
      - {name: sha256, description: The hash of the file's bytes.}

  - name: stg_input_span
    description: The trade dates that the inputs span. One row.
    columns:
      - {name: first_trade_date, description: The first trade date.}
      - {name: last_trade_date, description: The last trade date.}
      - {name: first_ahead_date, description: The first trade date with a day-ahead forecast.}
      - {name: last_ahead_date, description: The last such date.}

  - name: stg_table_needs
    description: The inputs that each published table lacks.
    columns:
      - {name: table_name, description: A published table.}
      - {name: missing_inputs, description: "What it lacks, in words; null if nothing."}
      - {name: row_count, description: "Its rows, which the end hook counts."}

  - name: stg_build
    description: What this build is made from. One row.
    columns:
      - {name: release_id, description: The name that its release will have.}
      - {name: built_at, description: When it started.}
      - {name: format_version, description: The version of the release's layout.}
      - {name: package_version, description: The version of weim-rse.}
      - {name: is_synthetic, description: Whether its inputs are made up.}
      - {name: settings, description: "The vars that were set, as JSON."}
      - {name: input_hashes, description: "Each input file's hash, as JSON."}
      - {name: project_hashes, description: "The hashes of the seeds and models, as JSON."}
      - {name: calibrated_version, description: The version of the calibrated method.}
