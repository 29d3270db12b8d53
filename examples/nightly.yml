# A nightly build for GitHub Actions. Copy it to .github/workflows/ in a private repository that
# holds this project. docs/nightly.md says how to set it up.
# It has not been run on GitHub or against S3, nor `weim fetch` against the live service.
#
# Inputs and releases live in a bucket. GitHub's cache, which is evicted, holds only packages.
name: nightly

on:
  schedule:
    - cron: "30 11 * * *" # 03:30 or 04:30 Pacific, after the trade day has ended
  workflow_dispatch:
    inputs:
      accept_less:
        description: Publish even with no earlier release to compare with, or with less than it
        type: boolean
        default: false

concurrency: nightly

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  STORE: ${{ vars.WEIM_STORE }} # s3://BUCKET/PREFIX
  ACCEPT_LESS: ${{ inputs.accept_less == true }}
  WEIM_INPUT: inputs
  WEIM_OUTPUT: warehouse
  AWS_REGION: ${{ vars.AWS_REGION }}
  AWS_ACCESS_KEY_ID: ${{ secrets.AWS_ACCESS_KEY_ID }}
  AWS_SECRET_ACCESS_KEY: ${{ secrets.AWS_SECRET_ACCESS_KEY }}

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: requirements.lock
      - name: Install
        run: |
          make install
          echo "$PWD/.venv/bin" >> "$GITHUB_PATH"

      # The baseline is the three small files of the last release that say what it held.
      - name: Restore
        run: |
          mkdir -p inputs
          aws s3 sync --only-show-errors "${STORE:?Set the variable WEIM_STORE}/inputs" inputs
          if [ "$ACCEPT_LESS" != true ]; then
            aws s3 cp --only-show-errors "$STORE/baseline.tar" baseline.tar || {
              echo "::error::No baseline in $STORE. Start the first run by hand, with accept_less."
              exit 1
            }
            mkdir -p warehouse/current
            tar -xf baseline.tar -C warehouse/current
          fi

      # A failed download fails the job at the end, after what did arrive has been published.
      - name: Fetch
        id: fetch
        continue-on-error: true
        run: weim fetch --from "$(date -d '7 days ago' +%F)" --to "$(date -d yesterday +%F)"
      - name: Store the downloads
        run: aws s3 sync --only-show-errors inputs "$STORE/inputs"
      - name: Warn if data has stopped arriving
        run: dbt source freshness

      - name: Build
        run: "weim build --vars '{on_shrink: block, keep_releases: 1, round_mw: 3}'"
      # Readers follow latest.txt, which moves only once the release is whole.
      - name: Store the release
        run: |
          release=$(basename "$(readlink warehouse/current)")
          aws s3 sync --only-show-errors "warehouse/releases/$release" "$STORE/releases/$release"
          tar -cf baseline.tar -C warehouse/current release.json contents.json parquet/release.parquet
          aws s3 cp --only-show-errors baseline.tar "$STORE/baseline.tar"
          echo "$release" > latest.txt
          aws s3 cp --only-show-errors latest.txt "$STORE/latest.txt"

      - name: Report
        run: weim report --to report.html
      - uses: actions/upload-artifact@v4
        with:
          name: summaries
          path: |
            report.html
            warehouse/current/parquet/rpt_*.parquet
          retention-days: 5
      - if: steps.fetch.outcome == 'failure'
        run: echo "Some downloads failed; see the Fetch step." && exit 1
