-- One row per area and first trade date on its own forecast.
select
    baa,
    start_date,
    end_date
from {{ source('raw', 'own_forecast_areas') }}
where not is_superseded
