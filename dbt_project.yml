name: weim_rse
version: "0.1.0"
profile: weim_rse
require-dbt-version: [">=1.11.0", "<1.13.0"]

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

# In the output folder's own database our tables are in `main`. In a user's they have a schema of
# their own, and the inputs another: see the sources.
seeds:
  weim_rse:
    +schema: &schema "{{ (none if target.database == 'weim_build' else 'weim') | as_native }}"
    # A seed's table is made again, so that an older build database takes a new column.
    +full_refresh: true

# They test our code, and would slow every `dbt build` of a project that installs the package.
unit_tests:
  weim_rse:
    +enabled: "{{ (target.database == 'weim_build') | as_bool }}"

models:
  weim_rse:
    +schema: *schema
    +materialized: table
    staging:
      +materialized: view
    intermediate:
      +materialized: view
      # In these folders every row of a `table_by_month` model has a date, and all that the model
      # reads is named with `ref`. That saves a search for the others.
      coverage: &built_in {+meta: {weim_built_in: true}}
      evaluation: *built_in
      forecasts: *built_in
      monitor: *built_in
      outlook: *built_in
      pass_group: *built_in
      transfers: *built_in
      uncertainty: *built_in
    marts:
      +contract:
        enforced: true
      +persist_docs:
        relation: true
        columns: true
      advice: *built_in
      capability: *built_in
      conformance: *built_in
      coverage: *built_in
      demand: *built_in
      evaluation: *built_in
      failures: *built_in
      forecasts: *built_in
      outlook: *built_in
      pass_group: *built_in
      transfers: *built_in
      uncertainty: *built_in
