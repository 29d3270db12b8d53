# The Python library must be of the same version. After `dbt deps`:
#   pip install ./dbt_packages/weim_rse
packages:
  - local: ../..
  # In your own project, name the repository instead. To upgrade, change the revision.
  # - git: URL_OF_THE_REPOSITORY
  #   revision: TAG_OR_COMMIT
