models:
  - name: dq_input_files
    description: >
      What each input was read as. One row per file, archive member or worksheet, and one for each
      mapping rule where several read it.
    config:
      meta: {needs: []}
    columns:
      - name: source_file
        data_type: varchar
        description: Its path in the input folder, then in any archive, then its worksheet.
      - name: status
        data_type: varchar
        description: >
          read; mapping; ignored (by a mapping rule); unused (it fits no table); or no data (an
          OASIS error reply).
      - {name: table_name, data_type: varchar, description: The input table or OASIS report.}
      - name: read_as
        data_type: varchar
        description: Its format, and what was assumed or inferred, such as its time zone.
      - name: ignored_columns
        data_type: varchar
        description: The columns that were not used, by number. `weim check` gives their headers.
      - {name: row_count, data_type: bigint, description: "Rows taken, duplicates included."}
      - {name: first_trade_date, data_type: date, description: First trade date of those rows.}
      - {name: last_trade_date, data_type: date, description: Last trade date of those rows.}
      - {name: areas, data_type: varchar, description: The areas in those rows.}
      - {name: sha256, data_type: varchar, description: SHA-256 of the whole file in the folder.}
