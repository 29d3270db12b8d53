models:
  - name: release
    description: One row that says what this release was built from.
    columns:
      - {name: release_id, data_type: varchar, description: The name of the release's folder.}
      - {name: built_at, data_type: timestamptz, description: When the build started.}
      - {name: format_version, data_type: integer, description: Version of the release format.}
      - {name: package_version, data_type: varchar, description: Version of weim-rse.}
      - {name: is_synthetic, data_type: boolean, description: True if the inputs are made up.}
      - {name: first_trade_date, data_type: date, description: First trade date of the inputs.}
      - {name: last_trade_date, data_type: date, description: Last trade date of the inputs.}
      - {name: settings, data_type: varchar, description: "The vars that were set, as JSON."}
      - {name: input_hashes, data_type: varchar, description: "Each file's SHA-256, as JSON."}
      - name: project_hashes
        data_type: varchar
        description: The SHA-256 of each seed, model, macro and suite that made it, as JSON.
      - name: calibrated_version
        data_type: integer
        description: Version of the calibrated method. A release without this column used 1.

  - name: dq_results
    description: >
      The gate's checks. One row for a check that passed, and one for each of the 20 worst rows
      of a check that failed. No row holds text from an input's cells: `weim check` shows that.
    columns:
      - {name: stage, data_type: varchar, description: inputs or marts.}
      - {name: table_name, data_type: varchar, description: The table checked.}
      - {name: check_name, data_type: varchar, description: The check.}
      - {name: severity, data_type: varchar, description: blocking or warning.}
      - {name: is_passed, data_type: boolean, description: Whether every row was within bounds.}
      - {name: failed_rows, data_type: bigint, description: How many rows were out of bounds.}
      - {name: row_key, data_type: varchar, description: Which row failed; null for a pass.}
      - name: observed
        data_type: varchar
        description: The value seen. For a pass, the one nearest to the bound.
      - {name: bound, data_type: varchar, description: What is allowed.}
      - {name: meaning, data_type: varchar, description: "What a failure means, and the mend."}
      - {name: checked_by, data_type: varchar, description: Great Expectations or SQL scan.}

  - name: dq_table_status
    description: One row per published table, with its size and the inputs that it lacks.
    config: {materialized: view}
    columns:
      - {name: table_name, data_type: varchar, description: The published table.}
      - {name: row_count, data_type: bigint, description: Its rows.}
      - {name: missing_inputs, data_type: varchar, description: Inputs it needs and did not get.}
      - {name: reason, data_type: varchar, description: Why it is empty; null if it is not.}
