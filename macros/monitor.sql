{# The figures that the market monitor prints on a subject, separated by commas. #}
{% macro monitor_measures(subject) -%}
{{ {
    'failures': 'failed_intervals, failed_pct, avg_shortfall_mw',
    'uncertainty': 'avg_up_mw, avg_down_mw, coverage_pct, up_distance_mw, down_distance_mw, '
        ~ 'up_exceedance_pct, up_exceedance_mw, down_exceedance_pct, down_exceedance_mw',
    'assistance_energy': 'opt_in_days, failed_intervals, imports_added_pct, avg_imports_added_mw, '
        ~ 'max_imports_added_mw, imports_added_mwh, cost_usd, cost_usd_per_mwh',
    'load_conformance': 'positive_pct, positive_avg_mw, positive_load_pct, '
        ~ 'negative_pct, negative_avg_mw, negative_load_pct, avg_mw',
}[subject] }}
{%- endmacro %}

{# A subject's table, with a row for each cell that is not blank: its `measure` and `printed`. #}
{% macro monitor_cells(relation, subject) -%}
select *, '{{ subject }}' as subject
from {{ relation }} unpivot (printed for measure in ({{ weim_rse.monitor_measures(subject) }}))
{%- endmacro %}

{# The reverse: a subject's rows of `rpt_monitor_figures`, with a column for each measure. #}
{% macro monitor_table(subject, keys) -%}
select
    {{ keys }},
    {%- for measure in weim_rse.monitor_measures(subject).split(', ') %}
    (max(value) filter (where measure = '{{ measure }}'))
        {{- '::bigint' if measure.endswith(('_days', '_intervals')) }} as {{ measure }},
    {%- endfor %}
    concat_ws(', ', min(report), string_agg(distinct figure, ' and ' order by figure)) as source,
    min(note) as note
from {{ ref('rpt_monitor_figures') }}
where subject = '{{ subject }}'
group by all
{%- endmacro %}

{# How the monitor's reports are cited, given the period that ends a report's title. #}
{% macro monitor_report(period) -%}
'DMM, Resource Sufficiency Evaluation Metrics Report covering ' || {{ period }}
{%- endmacro %}

{# Our own figures as rows of `measure`, `value`, `low`, `high`, `is_void` and `kind`. An average over
   no events is void, which is not the same as unknown: give such a mean as [value, number of events].
   Give a figure with bounds as a mapping of those names. Its `kind` says what keeps it from being
   judged: a mean needs nearly every interval and no caveat, a total no caveat, and `bounded` nothing. #}
{% macro our_figures(measures) -%}
unnest([
    {%- for name, sql in measures.items() %}
    {%- set figure = sql if sql is mapping
        else {'value': sql} if sql is string
        else {'value': sql[0], 'is_void': 'coalesce(' ~ sql[1] ~ ' = 0, false)'} %}
    {
        'measure': '{{ name }}',
        {%- for part in ['value', 'low', 'high'] %}
        '{{ part }}': ({{ figure.get(part, figure['value']) }})::double,
        {%- endfor %}
        'is_void': {{ figure.get('is_void', 'false') }},
        'kind': '{{ figure.get('kind', 'mean') }}'
    }{{ ',' if not loop.last }}
    {%- endfor %}
], recursive := true)
{%- endmacro %}

{# Whose verdicts a summary has. #}
{% macro basis_of(reported, evaluated) -%}
case when {{ reported }} = 0 then 'computed' when {{ reported }} = {{ evaluated }} then 'reported' else 'mixed' end
{%- endmacro %}

{# The 15-minute intervals from the start of one trade date to the end of another. #}
{% macro intervals_between(first, last) -%}
((
    epoch(timezone('America/Los_Angeles', ({{ last }} + 1)::timestamp))
    - epoch(timezone('America/Los_Angeles', ({{ first }})::timestamp))
) / 900)::bigint
{%- endmacro %}

{# The last trade date of a month or quarter. #}
{% macro period_end(period_type='period_type', period_start='period_start') -%}
last_day({{ period_start }} + to_months(if({{ period_type }} = 'quarter', 2, 0)))
{%- endmacro %}

{# A mean or a coverage is judged against the monitor's from this share of its intervals. #}
{% macro judged_from_pct() -%}
99
{%- endmacro %}

{# The flags that make a figure an estimate, which is not judged. Two do not: a narrow failure is
   still the market's own figure, and `basis` already says where ours stand in for the market's. #}
{% macro estimate_flags(flags='caveat_flags') -%}
({{ flags }} & ~({{ weim_rse.flag('tolerance not known') }} | {{ weim_rse.flag('reported value missing') }}))
{%- endmacro %}
