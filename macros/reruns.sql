{# Two rows belong to one case: one market run, studied for one area, from one source. #}
{% macro same_case(left, right) -%}
({{ left }}.basis = {{ right }}.basis and {{ left }}.baa = {{ right }}.baa
and {{ left }}.market = {{ right }}.market and {{ left }}.case_start = {{ right }}.case_start)
{%- endmacro %}

{# As `join_periods`, with a third period, `all`, because a study picks its days from any months. #}
{% macro join_study_periods() -%}
inner join (
    select trade_date as period_date, period_type, period_start, period_type || period_start as period_key
    from {{ ref('int_periods') }}
    union all
    select distinct trade_date, 'all', null::date, 'all' from {{ ref('int_periods') }}
) as periods on trade_date = periods.period_date
{%- endmacro %}

{# A HASP case is the whole hour of an interval, and an FMM case is the interval. #}
{% macro case_start(market, interval_start) -%}
if({{ market }} = 'HASP', date_trunc('hour', {{ interval_start }}), {{ interval_start }})
{%- endmacro %}

{% macro case_intervals(market) -%}
if({{ market }} = 'HASP', 4, 1)
{%- endmacro %}

{# Each interval twice: with itself and with its case's first interval as `row_start`. #}
{% macro rows_standing_for(intervals) -%}
(select *, unnest([interval_start, case_start]) as row_start from {{ intervals }})
{%- endmacro %}

{# No economic bid may reach this price, or it would outrank a self-schedule. #}
{% macro least_penalty() -%}
(select min(penalty_usd_per_mwh) from {{ ref('scheduling_priorities') }})
{%- endmacro %}

{# Whether a row of `int_resource_limits` must be started to leave zero. Storage idles there. #}
{% macro needs_start() -%}
(isfinite(rate_up) and (economic_min_mw > 0 or (economic_min_mw = 0 and coalesce(start_minutes, 0) > 0)))
{%- endmacro %}

{# The flags of each computed case: those of all its areas. #}
{% macro case_flags() -%}
(
    select 'computed' as basis, market, case_start, {{ weim_rse.flags_of_all() }} as caveat_flags
    from {{ ref('int_rerun_areas') }}
    group by market, case_start
)
{%- endmacro %}

{# A summary of cases is marked where one that it would hold was not solved. The period `all` has no
   start, so join on `period_key`. #}
{% macro unsolved_cases() -%}
(
    select distinct basis, baa, market, rerun, period_key, {{ weim_rse.flag('cases not solved') }} as unsolved_flags
    from {{ ref('fct_rerun_cases') }}
    {{ weim_rse.join_study_periods() }}
    where status != 'solved'
)
{%- endmacro %}

{# The areas and days whose intertie bids have one side only. #}
{% macro one_sided_days() -%}
(select distinct baa, trade_date from {{ ref('fct_intertie_volumes') }} where {{ weim_rse.has_flag('one side of the bids absent') }})
{%- endmacro %}
