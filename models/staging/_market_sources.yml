sources:
  - name: raw
    description: Inputs about interties and emergencies.
    tables:
      - name: intertie_bids
      - name: emergency_alerts
