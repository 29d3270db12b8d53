# A dbt project of your own, with weim_rse as a package. Run `dbt deps`, then `dbt build`.
name: my_project
version: "1.0.0"
profile: my_project

flags:
  # Our models then read ours, even if one of yours has the same name.
  require_ref_searches_node_package_before_root: true
  send_anonymous_usage_stats: false

vars:
  weim_rse:
    # Without WEIM_INPUT, the build writes synthetic inputs of this size.
    demo_size: small

# Keep your settings under your project's name. Outside it, they would apply to our models too.
models:
  my_project:
    +materialized: table
