models:
  - name: rerun_dispatch
    description: Each computed solution by interval and area, or the reason that there is none.
    config:
      scheduler: "{{ var('scheduler', '') }}"
