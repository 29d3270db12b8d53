"""What surrounds dbt's models: the build database, the first and last steps, and running dbt."""
