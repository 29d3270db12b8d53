models:
  - name: gate_inputs
    description: The checks on the inputs. A blocking failure stops every later model.
    data_tests: [no_blocking_failure]

  - name: gate_marts
    description: >
      The checks on the marts. The model scans the large ones, and the end hook adds every mart's
      suite. A blocking failure stops the release.
    data_tests: [no_blocking_failure]
