"""Runs the dbt project, and the Python steps at its start and end.

`weim build` starts dbt; a plain `dbt build` begins at the second step.

1. `runner` checks the `request` and its `settings`, starts `dbt_process`, and shows `progress`.
2. dbt opens the database, and `weim_rse.plugin` has `database` lock it and look for damage.
3. The start hook runs `steps.start`, which reads the inputs. `graph` says which of dbt's nodes are
   ours, and `owned` records their tables, so that no others are ever dropped.
4. For each `table_by_month` model, `months` plans what to build again, from the `fingerprints` of
   what the model reads and the hashes of the `project`.
5. The end hook runs `steps.finish`, which closes the gate and publishes.

`aside` builds a second release for a what-if. `reference` writes the manual's table of rules.
"""
