"""Telling a real covariance from one that only fills the place."""

from ground.conjunction import Notice

_EARTH_RADIUS_M = 6_378_137.0
# CSpOC writes σ = ten Earth radii where it has no covariance. Nine leaves room for rounding, and is
# still 25 times the largest real σ in the public data.
PLACEHOLDER_VARIANCE_M2 = (9 * _EARTH_RADIUS_M) ** 2


def unusable_covariance(covariance_rtn: tuple[float, ...], number: int) -> Notice | None:
    """Why the covariance of object `number` can give no Pc, or None if it can.

    One that is not positive definite passes: the planner clips it in the encounter plane.
    """
    rr, tr, tt, nr, nt, nn = covariance_rtn[:6]
    if rr >= PLACEHOLDER_VARIANCE_M2 or tt >= PLACEHOLDER_VARIANCE_M2 or nn >= PLACEHOLDER_VARIANCE_M2:
        cause = f"a placeholder (sigma {max(rr, tt, nn) ** 0.5 / 1000:,.0f} km)"
    elif not (rr or tr or tt or nr or nt or nn):
        cause = "all zero"
    else:
        return None
    text = f"the position covariance of object {number} is {cause}, so there is no Pc; plan with --miss"
    return Notice("covariance_placeholder", text)
