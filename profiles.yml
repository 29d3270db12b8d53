weim_rse:
  target: local
  outputs:
    local:
      type: duckdb
      path: "{{ env_var('WEIM_OUTPUT', '') or 'warehouse' }}/build/weim_build.duckdb"
      threads: 2
      config_options:
        # DuckDB spills to disk beyond this, so memory stays bounded on any size of input.
        memory_limit: "{{ env_var('WEIM_MEMORY_LIMIT', '2GB') }}"
        preserve_insertion_order: false
        # The release is cut from this file, and BI tools' drivers lag behind DuckDB.
        storage_compatibility_version: v1.4.0
        autoinstall_known_extensions: false
      settings:
        # Trade days come from the market calendar, never from the machine's time zone.
        TimeZone: UTC
      plugins:
        - module: weim_rse.plugin
          alias: weim
