sources:
  - name: raw
    description: What the start hook records about this build.
    tables:
      - name: build
      - name: table_needs
