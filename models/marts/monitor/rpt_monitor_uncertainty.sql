-- The monitor's average uncertainty in the tests, and how much of the realised error it covered.
select * exclude (note)
from ({{ monitor_table('uncertainty', 'baa, period_type, period_start, period_end, method') }})
