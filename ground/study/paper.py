"""What the paper published, and how to know its table. Pairs are for the miss target, then Chan's."""

import hashlib
from collections.abc import Iterable

from ground.api.conjunction import Conjunction, Rejected

CITATION = (
    "Zeno Pavanello, Frank de Veld and Roberto Armellin, "
    "*Time-Optimal Collision Avoidance Via a Greedy Polynomial Backward Sweep*"
)
DATA_CREDIT = (
    "2,170 conjunctions that Roberto Armellin and Sebastien Henry derived from ESA's Collision Avoidance "
    "Challenge (<https://github.com/arma1978/conjunction>)"
)
MACHINE = "MATLAB R2025b on an AMD Ryzen 9 6900HS"

ACCEL_M_S2 = 3.75e-4
MISS_M = 2000.0
PC = 1e-6
NODES_PER_ORBIT = 120

Pair = tuple[float | None, float | None]
UNPUBLISHED: Pair = (None, None)

TANGENTIAL_ORBITS: Pair = (None, 0.3)
RADIAL_PEAK_ORBITS: Pair = (0.2, None)
ERROR_68: Pair = (1.5e-4, 6e-4)
ERROR_99_7: Pair = (4e-4, 1.5e-3)
LARGEST_SHIFT_S: Pair = (0.17, 0.03)
GREEDY_M_S: Pair = (0.847, 0.293)
FUEL_M_S: Pair = (0.570, 0.179)
FUEL_SAVING: Pair = (0.336, 0.413)
GAP_MEDIAN: Pair = (0.0296, None)
GAP_MEAN: Pair = (0.036, None)
GAP_95: Pair = (0.11, None)
GAP_LARGEST: Pair = (0.305, None)
MEAN_RUN_S: Pair = (0.056, 0.023)
LONGEST_RUN_S: Pair = (0.08, 0.08)

TABLE_DIGEST = "3d46d567a4dcefa7cef026f1759299f2d2798a6c122854651532b2f7f9bd94f1"
"""Of the numbers and not the file, so that other line ends or a spreadsheet's copy are still known."""


def digest(rows: Iterable[Conjunction | Rejected]) -> str:
    total = hashlib.sha256()
    for row in rows:
        numbers = []
        if isinstance(row, Conjunction):
            numbers.append(row.hbr_m or 0.0)
            for body in (row.primary, row.secondary):
                numbers += [*body.position_m, *body.velocity_m_s, *(body.covariance_rtn or ())]
        total.update(" ".join(f"{number:.9e}" for number in numbers).encode() + b"\n")
    return total.hexdigest()
