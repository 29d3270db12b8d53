name: weim_rse
version: "0.1.0"
profile: weim_rse
require-dbt-version: [">=1.11.0", "<1.12.0"]

model-paths: [models, python_models]
macro-paths: [macros]
seed-paths: [seeds]
test-paths: [tests]
analysis-paths: [analyses]

flags:
  indirect_selection: cautious
  send_anonymous_usage_stats: false
  source_freshness_run_project_hooks: true

on-run-start: "{{ load_inputs() }}"
on-run-end: "{{ publish_release(results) }}"

# A seed's table is made again, so that an older build database takes a new column.
seeds:
  weim_rse:
    +full_refresh: true

models:
  weim_rse:
    +materialized: table
    staging:
      +materialized: view
    intermediate:
      +materialized: view
    marts:
      +contract:
        enforced: true
      +persist_docs:
        relation: true
        columns: true
