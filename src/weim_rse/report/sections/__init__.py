"""The report's sections, in the order of the page."""

from weim_rse.report.sections import (
    advice,
    advisory,
    assistance,
    balancing,
    conformance,
    counterfactuals,
    demand,
    event,
    failures,
    interties,
    limited,
    limits,
    methods,
    monitor,
    transfers,
    uncertainty,
)

SECTIONS = (
    failures.SECTION,
    advice.SECTION,
    limited.SECTION,
    advisory.SECTION,
    assistance.SECTION,
    uncertainty.SECTION,
    methods.SECTION,
    limits.SECTION,
    transfers.SECTION,
    balancing.SECTION,
    conformance.SECTION,
    demand.SECTION,
    interties.SECTION,
    counterfactuals.SECTION,
    event.SECTION,
    monitor.SECTION,
)
