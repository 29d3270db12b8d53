sources:
  - name: raw
    schema: "{{ 'raw' if target.database == 'weim_build' else target.schema ~ '_weim_raw' }}"
    description: What the start hook records about this build.
    tables:
      - name: build
      - name: table_needs
