"""Likely verdicts beside ranges, and the five answers of a report on one area."""

import math

from support.reports import text_of, undetermined
from weim_rse.report.sections import assistance, verdict
from weim_rse.report.sections.answers import answers

RANGES = undetermined("IPCO", failed=11, undetermined=142, likely=60)


def answer(scope, number):
    return text_of([answers(scope)[number - 1].text])


def test_a_likely_count_stands_beside_its_range(scope_of, drawn):
    scope = scope_of(baa="IPCO", edit=RANGES)
    lead = verdict.verdict(scope).lead
    assert lead.startswith("Idaho Power likely had about 60 failures; certainly 11 to 153")
    assert answer(scope, 1) == "Upward flexibility: likely about 60 failures; certainly 11 to 153."
    (row,) = drawn(scope, "verdicts").cells
    # Of the quarter's 8,736 intervals.
    assert {"likely 60 (11 to 153)", "likely 0.69 (0.13 to 1.75)"} <= set(row)


def test_a_release_without_likely_verdicts_gives_the_range_alone(scope_of):
    edit = RANGES + "alter table rpt_failures drop column likely_failed_intervals"
    scope = scope_of(baa="IPCO", edit=edit)
    assert verdict.verdict(scope).lead.startswith("Idaho Power failed at least 11 tests")
    assert answer(scope, 1) == "Upward flexibility: 11 to 153 failures."


def test_a_likely_cost_stands_beside_its_range(scope_of):
    edit = """update rpt_assistance_energy set cost_usd = null, cost_low_usd = 900,
        cost_high_usd = 15000, likely_cost_usd = 4000, undetermined_intervals = 8,
        unevaluated_intervals = 8"""
    text = assistance.cost_in_words(scope_of(baa="IPCO", edit=edit))
    assert text == "likely about $4,000; certainly $900 to $15,000"


def test_the_answers_are_the_published_figures(scope_of, demo):
    scope = scope_of(baa="IPCO")
    own = "baa = 'IPCO' and trade_date >= '2025-04-01'"
    ((count, total),) = demo.rows(f"""select count_if(main_cause = 'capability'), count(*)
        from fct_failure_causes where {own}""")
    why = f"Less ramp capability was the main cause in {count} of {total} likely failures"
    assert answer(scope, 2).startswith(why)
    sizes = demo.rows(f"select likely_needed_mw from fct_possible_failures where {own} order by 1")
    (nine_in_ten,) = sizes[math.ceil(0.9 * len(sizes)) - 1]
    assert answer(scope, 3).startswith(f"{math.ceil(nine_in_ten)} MW more upward ramp capability")
    most = demo.value("""select cost_high_usd from rpt_opt_in_cost
        where baa = 'IPCO' and period_type = 'quarter' and period_start = '2025-04-01'""")
    assert answer(scope, 4).startswith(f"At most ${most:,.0f} on the")
    most = demo.value("""select max(ramp_to_hold_mw) from fct_outlook
        where baa = 'IPCO' and direction = 'up' and trade_date = '2025-07-01'""")
    assert answer(scope, 5).startswith(f"On July 1, 2025, hold ramp of up to {most:,.0f} MW upward")


def test_a_list_of_failures_says_what_it_cannot_answer(scope_of):
    edit = """update rpt_failure_causes set cause = 'unknown';
        update rpt_capability_needed set likely_for_half_mw = null;
        update rpt_opt_in_cost set cost_high_usd = null, cost_low_usd = 0;
        delete from fct_outlook"""
    scope = scope_of(baa="IPCO", edit=edit)
    assert answer(scope, 2) == "Not known. The failures came without the terms of their tests."
    assert answer(scope, 3) == "Not known. The failures came without their sizes."
    assert "the most is not known" in answer(scope, 4) and "At most" not in answer(scope, 4)
    assert answer(scope, 5).startswith("Not known.")
