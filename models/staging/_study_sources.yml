sources:
  - name: raw
    tables:
      - name: ensemble_quantiles
