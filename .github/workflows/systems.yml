# Installs without make, builds two nights and tests publishing, on each system and Python.
# It has not yet been run.
name: systems

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  publish:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: requirements-dev.lock
      # One command a step: on Windows, only a step's last command can fail it.
      - run: python -m pip install --no-deps -r requirements-dev.lock -e .
      - run: weim demo inputs --size small
      - run: 'weim build --input inputs --vars "{footprint: supplied, keep_releases: 1}"'
      - name: The next night, over the first
        run: 'weim build --input inputs --vars "{footprint: supplied, keep_releases: 1}"'
      - run: weim status
      - run: weim report --to report.html
      - run: >-
          python -m pytest tests/release/test_publish.py tests/release/test_privacy.py
          tests/release/test_folders.py tests/release/test_shrink.py
          tests/release/test_demo_folder.py tests/nightly/test_months.py
