"""Each demo area's size and habits.

Peaks and plant sizes are round figures near the real ones. Uncertainty and failure rates follow
the Resource Sufficiency Evaluation Metrics Report covering Q2 2025.
"""

from typing import NamedTuple


class Profile(NamedTuple):
    baa: str
    peak_mw: float
    solar_mw: float
    wind_mw: float
    uncertainty_mw: float
    peaks_in_summer: bool
    # Percent of intervals failed: flexibility up, capacity up, flexibility down, capacity down.
    failed_pct: tuple[float, float, float, float]


# A demo of n areas takes the first n. CISO comes first, as it balances the others' transfers.
PROFILES = (
    Profile("CISO", 46_000, 19_500, 6_200, 1_130, True, (0, 0, 0, 0)),
    Profile("NEVP", 9_400, 3_000, 150, 285, True, (0.05, 0.02, 0.02, 0)),
    Profile("IPCO", 4_100, 550, 720, 170, True, (1.2, 0, 0.03, 0)),
    Profile("PACW", 4_200, 400, 750, 128, False, (0.1, 0.06, 0.03, 0.17)),
    Profile("EPE", 2_300, 280, 0, 48, True, (0.2, 0.17, 0.4, 0.15)),
    Profile("SRP", 8_100, 900, 130, 148, True, (0.8, 0.3, 0.04, 0.03)),
    Profile("PNM", 2_700, 900, 1_500, 217, True, (0.3, 0.04, 0, 0)),
    Profile("AVRN", 0, 300, 1_600, 212, False, (0.05, 0, 0.03, 0)),
    Profile("TPWR", 950, 0, 0, 11, False, (0.02, 0.03, 0.03, 0)),
    Profile("PACE", 9_800, 1_900, 3_300, 580, True, (0.02, 0, 0.02, 0)),
    Profile("AZPS", 8_200, 1_500, 1_000, 267, True, (0, 0, 0.06, 0)),
    Profile("PSEI", 5_000, 0, 800, 170, False, (0.6, 0.1, 0, 0)),
    Profile("PGE", 4_500, 150, 1_000, 137, False, (0.04, 0.03, 0, 0)),
    Profile("BCHA", 11_500, 0, 750, 143, False, (0, 0, 0.02, 0)),
    Profile("BANC", 4_700, 350, 0, 48, True, (0.02, 0, 0, 0)),
    Profile("SCL", 1_900, 0, 0, 21, False, (0, 0.03, 0.04, 0)),
    Profile("TIDC", 700, 0, 0, 8, True, (0, 0, 0.07, 0)),
    Profile("LADWP", 6_000, 1_200, 430, 171, True, (0.04, 0.03, 0, 0.02)),
    Profile("NWMT", 1_950, 170, 750, 80, False, (0.02, 0, 0.04, 0.02)),
    Profile("AVA", 2_400, 20, 250, 65, False, (0.1, 0.03, 0, 0)),
    Profile("BPAT", 11_000, 140, 2_800, 251, False, (0.06, 0, 0.03, 0)),
    Profile("TEPC", 3_100, 450, 430, 100, True, (0.08, 0, 0.03, 0)),
    Profile("WALC", 1_700, 100, 0, 27, True, (0.1, 0.1, 0, 0)),
)
