-- What the monitor found that opting in brought and cost.
select * exclude (note)
from ({{ monitor_table('assistance_energy', 'baa, period_type, period_start, period_end') }})
