seeds:
  - name: market_bins
    description: >
      The bins of bid prices, limits and transfers. Values are rounded to 0.001 and both ends are
      inclusive, so each bin starts 0.001 above the one before.
    config:
      column_types: {bin_order: integer, lowest: double, highest: double}
