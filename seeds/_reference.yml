seeds:
  - name: balancing_areas
    description: >
      The built-in areas. `has_solar` and `has_wind` say whether OASIS posted that forecast for the
      area in October 2026. An area with none is not marked for lacking it. PGE's day of joining the
      Extended Day-Ahead Market is assumed.
    config:
      column_types:
        joined_on: date
        has_solar: boolean
        has_wind: boolean
        joined_day_ahead_on: date
        left_on: date
  - name: market_rules
    description: >
      Each rule's value from each date on. A rule's first row also covers earlier dates. A var of
      the rule's name overrides it on all dates, and the var in `date_var` moves an assumed date.
    config:
      column_types: {effective_from: date, value: varchar, date_var: varchar}
  - name: holidays
    description: >
      The six NERC holidays: the day of that month, between those days, on that weekday. A
      fixed-date holiday that falls on a Sunday is kept on the Monday.
  - name: caveats
    description: The phrases that a `caveat` column can hold. A new one takes the next flag.
    config:
      column_types: {flag: bigint}
