models:
  - name: dim_caveats
    description: One row per phrase that a `caveat` column can hold.
    columns:
      - {name: caveat, data_type: varchar, description: "The phrase."}
      - {name: meaning, data_type: varchar, description: "What it says about a figure."}
      - {name: flag, data_type: bigint, description: "Its bit in a `caveat_flags` column."}
