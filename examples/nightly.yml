# A nightly build for GitHub Actions. Copy it to .github/workflows/ in a private repository that
# holds this project. docs/running.md says how to set it up.
# It has not been run on GitHub or against S3, nor `weim fetch` against the live service.
#
# Inputs, releases and the build folder live in a private bucket. GitHub's cache holds only packages,
# because it is evicted and any pull request can read it.
#
# With versioning on, an expired or replaced object stays, and is billed, until a rule has
# NoncurrentVersionExpiration. Leave PREFIX/inputs/ without one. For
# `aws s3api put-bucket-lifecycle-configuration`:
#
#   {"Rules": [
#     {"Filter": {"Prefix": "PREFIX/releases/"}, "Status": "Enabled", "Expiration": {"Days": 30},
#      "NoncurrentVersionExpiration": {"NoncurrentDays": 1}},
#     {"Filter": {"Prefix": "PREFIX/build/"}, "Status": "Enabled",
#      "Expiration": {"ExpiredObjectDeleteMarker": true},
#      "NoncurrentVersionExpiration": {"NoncurrentDays": 1},
#      "AbortIncompleteMultipartUpload": {"DaysAfterInitiation": 1}}]}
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
  # With last night's build folder, only the months that changed are built again.
  KEEP_BUILD: ${{ vars.WEIM_KEEP_BUILD || 'true' }}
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
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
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

      # A missing, stale or damaged build folder only makes the build slower.
      - name: Restore the build folder
        if: env.KEEP_BUILD == 'true'
        run: aws s3 sync --only-show-errors "$STORE/build" warehouse/build || rm -rf warehouse/build

      # A failed download or stale data fails the job at the end, after the rest is published.
      - name: Fetch
        id: fetch
        continue-on-error: true
        run: weim fetch --from "$(date -d '7 days ago' +%F)" --to tomorrow
      - name: Store the downloads
        run: aws s3 sync --only-show-errors inputs "$STORE/inputs"
      - name: Check that data is still arriving
        id: freshness
        continue-on-error: true
        # To dbt, stale data is only a warning.
        run: |
          dbt source freshness
          python -c "import json, sys; sys.exit(any(source['status'] != 'pass' for source in json.load(open('target/sources.json'))['results']))"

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

      # The settled months are of no use without the last release, which is not restored.
      - name: Store the build folder
        if: env.KEEP_BUILD == 'true'
        continue-on-error: true
        run: |
          rm -rf warehouse/build/settled warehouse/build/logs
          aws s3 sync --only-show-errors warehouse/build "$STORE/build" --delete

      - name: Report
        run: weim report --to report.html
      - uses: actions/upload-artifact@v6
        with:
          name: summaries
          path: |
            report.html
            warehouse/current/parquet/rpt_*.parquet
          retention-days: 5
      - if: steps.fetch.outcome == 'failure'
        run: echo "Some downloads failed; see the Fetch step." && exit 1
      - if: ${{ !cancelled() && steps.freshness.outcome == 'failure' }}
        run: echo "Some data is over two days old; see the step that checks it." && exit 1
