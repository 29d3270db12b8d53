selectors:
  - name: nightly
    description: >
      What a plain `dbt build` runs: everything but the unit tests, which check the code and not
      the data. `dbt test` runs those.
    default: "{{ (flags.WHICH == 'build') | as_bool }}"
    definition:
      union:
        - method: fqn
          value: "*"
        - exclude:
            - method: resource_type
              value: unit_test
