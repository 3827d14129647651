"""The public function for conjunctions that are already in NumPy arrays. It loads NumPy only when called."""

from typing import TYPE_CHECKING, NamedTuple

from ground.api.arguments import check_settings
from ground.api.settings import Settings

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


class PlanArrays(NamedTuple):
    """The fields of `plan --csv`, with an item for each row. What a row cannot give is NaN."""

    status: "NDArray[np.str_]"
    lead_time_s: "NDArray[np.float64]"
    delta_v_m_s: "NDArray[np.float64]"
    before_pc: "NDArray[np.float64]"
    verified_pc: "NDArray[np.float64]"
    before_miss_m: "NDArray[np.float64]"
    verified_miss_m: "NDArray[np.float64]"
    reasons: dict[int, str]
    """By index, for the rows that are rejected or unsupported."""


def plan_arrays(
    primary_states: "ArrayLike",
    secondary_states: "ArrayLike",
    primary_covariances_rtn: "ArrayLike | None",
    secondary_covariances_rtn: "ArrayLike | None",
    hbr_m: "ArrayLike | None",
    settings: Settings,
) -> PlanArrays:
    """Plan n conjunctions as a table's rows are planned. All is in SI units.

    States are (n, 6), in EME2000 at TCA. Position covariances are (n, 3, 3), each in its object's RTN
    axes. The combined radius is (n,), or one number. A wrong shape raises ValueError, and a wrong type
    TypeError. A bad row raises nothing: it is `rejected`.
    """
    from ground.planning.array_rows import checked, plan_rows

    check_settings(settings)
    given = checked(
        primary_states, secondary_states, primary_covariances_rtn, secondary_covariances_rtn, hbr_m
    )
    return PlanArrays(*plan_rows(given, settings))
