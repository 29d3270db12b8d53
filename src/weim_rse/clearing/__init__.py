"""Re-clears listed market cases as a zonal least-cost dispatch."""
