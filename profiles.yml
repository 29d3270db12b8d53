weim_rse:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('WEIM_OUTPUT', '') or 'warehouse' }}/build/weim_build.duckdb"
      # DuckDB gives one query every core. Two at once would only compete for its memory.
      threads: 1
      config_options:
        # DuckDB spills to disk beyond this. The start hook raises it for a very large input.
        memory_limit: "{{ env_var('WEIM_MEMORY_LIMIT', '2500MB') }}"
        preserve_insertion_order: false
        storage_compatibility_version: v1.4.0
        autoinstall_known_extensions: false
      # dbt then builds a table under its own name, in one transaction, which is faster.
      capabilities:
        supports_rename: false
      settings:
        # Trade days come from the market calendar, never from the machine's time zone.
        TimeZone: UTC
      plugins:
        - module: weim_rse.plugin
          alias: weim
