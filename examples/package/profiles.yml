my_project:
  target: local
  outputs:
    local:
      type: duckdb
      # Your database. weim_rse adds the schemas main_weim and main_weim_raw, and touches no other.
      path: my_project.duckdb
      # DuckDB gives one query every core. Two at once would only compete for its memory.
      threads: 1
      config_options:
        # DuckDB spills to disk beyond this. Past 30 million rows of one input, give it 5GB.
        memory_limit: 2500MB
        preserve_insertion_order: false
      # weim_rse needs these two.
      settings:
        TimeZone: UTC
      plugins:
        - module: weim_rse.plugin
          alias: weim
