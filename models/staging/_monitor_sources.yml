sources:
  - name: raw
    schema: "{{ 'raw' if target.database == 'weim_build' else target.schema ~ '_weim_raw' }}"
    description: Figures that the user adds from the market monitor's reports.
    tables:
      - name: monitor_failures
      - name: monitor_uncertainty
      - name: monitor_assistance_energy
      - name: monitor_opt_ins
      - name: monitor_load_conformance
