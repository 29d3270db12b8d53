sources:
  - name: raw
    description: Inputs on resources, ties and how schedules turned out.
    tables:
      - name: resources
      - name: resource_schedules
      - name: ties
      - name: intertie_history
      - name: metered_load
      - name: own_forecast_areas
