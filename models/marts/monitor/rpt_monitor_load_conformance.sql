-- How often and how far the monitor found that operators adjusted load.
select *
from ({{ monitor_table('load_conformance', 'baa, period_type, period_start, period_end, market') }})
