-- One row per area, interval and market.
{{ on_calendar('market_results', "input.market = 'RTD'") }}
