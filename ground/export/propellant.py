"""The mass that a plan's thrust uses. It is only reported: the plan's acceleration is constant."""

import math

from ground.api.results import Segment
from ground.api.settings import Settings
from ground.planning.track import Track

STANDARD_GRAVITY_M_S2 = 9.80665  # By the definition of specific impulse.


def mass_changes_kg(settings: Settings, track: Track) -> dict[Segment, float]:
    """For each arc, m (exp(−Δv / (Isp g₀)) − 1), with m what is left. Empty without a mass and an Isp."""
    if settings.mass is None or settings.isp is None:
        return {}
    changes_kg, mass_kg = {}, settings.mass
    for arc in track.arcs:
        delta_v_m_s = track.accel_m_s2 * (arc.end_s - arc.start_s)
        changes_kg[arc] = mass_kg * math.expm1(-delta_v_m_s / (settings.isp * STANDARD_GRAVITY_M_S2))
        mass_kg += changes_kg[arc]
    return changes_kg


def remark(settings: Settings) -> str:
    return (
        f"Changes of mass follow the rocket equation at a specific impulse of {settings.isp:g} s. "
        "The acceleration is taken as constant all the same."
    )
