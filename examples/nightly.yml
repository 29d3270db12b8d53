# A nightly build for GitHub Actions. Copy it to .github/workflows/ in your copy of this repository.
# It has not been run on GitHub, nor `weim fetch` against the live service.
name: nightly

on:
  schedule:
    - cron: "30 11 * * *" # 03:30 or 04:30 Pacific, after the trade day has ended
  workflow_dispatch:

concurrency: nightly

env:
  WEIM_INPUT: inputs
  WEIM_OUTPUT: warehouse

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
          cache: pip
          cache-dependency-path: requirements.lock
      - name: Install
        run: |
          make install
          echo "$PWD/.venv/bin" >> "$GITHUB_PATH"

      # GitHub evicts caches, and OASIS keeps only 39 months: keep `inputs` in lasting storage too.
      - name: Restore the downloads, the caches and the last releases
        uses: actions/cache/restore@v4
        with:
          path: &kept |
            inputs/oasis
            warehouse
          key: weim-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: weim-

      # A failed download fails the job at the end, after what did arrive has been published.
      - name: Fetch
        id: fetch
        continue-on-error: true
        run: weim fetch --from "$(date -d '7 days ago' +%F)" --to "$(date -d yesterday +%F)"
      - name: Warn if data has stopped arriving
        run: dbt source freshness
      - name: Build
        run: "dbt build --vars '{keep_releases: 2}'"
      - name: Report
        run: |
          weim status
          weim report --to report.html

      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: |
            warehouse/current/
            report.html
          retention-days: 14
      - if: always()
        uses: actions/cache/save@v4
        with:
          path: *kept
          key: weim-${{ github.run_id }}-${{ github.run_attempt }}
      - if: steps.fetch.outcome == 'failure'
        run: echo "Some downloads failed; see the Fetch step." && exit 1
