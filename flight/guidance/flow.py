"""The second-order flow map of an interval, composed into the polynomials that the sweep carries.

A step is Chin's fourth-order factorisation 4A (Phys. Lett. A 226, 1997): kick h/6, drift h/2,
kick 2h/3, drift h/2, kick h/6, where the middle kick feels the force f + (h²/24) ∇f f. It is its own
inverse, so one pass takes the nominal orbit backward and composes the forward map. The last kick of
a step is held over, to merge with the first kick of the next.
"""

from math import sqrt
from typing import Annotated

from flight.guidance.orbit import MAX_STEPS, MU_M3_S2, next_step_s
from flight.guidance.records import State
from flight.language import Lanes, Record, inlined, onboard, outlined
from flight.numerics.polynomial import (
    NO_THRUST_TERMS,
    Kick,
    Poly,
    Push,
    ThrustTerms,
    drift,
    kick,
    push,
    substitute,
)
from flight.numerics.vectors import Mat3, Sym3, Vec3, cross, dot

LANES = 4
MAX_STEP_RAD = 0.07
"""One step a node on a near-circular orbit at 120 nodes; perigee passes and coarse grids take more."""


class Expansion(Record):
    """Quantities at TCA, as polynomials in the deviation from `nominal` at an earlier time."""

    polynomials: Annotated[Lanes[Poly], LANES]
    thrust: Annotated[Lanes[ThrustTerms], LANES]  # their terms in the thrust of the last interval
    nominal: State
    held_over_s: float  # the weight of the gravity kick that the last step left out


@inlined
def _gravity_kick(
    position_m: Vec3, weight_s: float, oblateness_m2: float, step_s: float
) -> tuple[Vec3, Kick]:
    """The velocity change weight·∇U, and its two derivatives.

    U is the potential plus Chin's term, step² μ²/(48 r⁴). It depends on s = r²/2 and on z; `u_sz`
    is its derivative by both, and so on.
    """
    x, y, z = position_m
    q = 1.0 / dot(position_m, position_m)
    inverse = sqrt(q)
    point = weight_s * MU_M3_S2 * inverse
    bulge = 0.5 * oblateness_m2 * q * point
    chin = (step_s * step_s * (MU_M3_S2 / 48.0)) * q * inverse * point
    u_zz = -6.0 * q * bulge
    u_szz = -5.0 * q * u_zz
    u_sszz = -7.0 * q * u_szz
    u_sz, u_ssz, half_z2 = z * u_szz, z * u_sszz, 0.5 * z * z
    u_s = half_z2 * u_szz - q * (point + 3.0 * bulge + 4.0 * chin)
    u_ss = half_z2 * u_sszz + q * q * (3.0 * point + 15.0 * bulge + 24.0 * chin)
    u_sss = -q * (9.0 * half_z2 * u_sszz + q * q * (15.0 * point + 105.0 * bulge + 192.0 * chin))

    z_slope, z_bend = u_ss * z + u_sz, u_sss * z + u_ssz
    xx, yy, zz = u_ss + u_sss * x * x, u_ss + u_sss * y * y, u_ss + (z_bend + u_ssz) * z + u_szz
    xxz, yyz, xyz = z_slope + z_bend * x * x, z_slope + z_bend * y * y, z_bend * x * y
    zzz = z * zz + 2.0 * z_slope + u_sz + z * (u_ssz * z + 2.0 * u_szz)
    slope_zz = u_s + (z_slope + u_sz) * z + u_zz
    return Vec3(u_s * x, u_s * y, (u_s + u_zz) * z), Kick(
        Sym3(u_s + u_ss * x * x, u_ss * x * y, z_slope * x, u_s + u_ss * y * y, z_slope * y, slope_zz),
        Sym3(x * (xx + 2.0 * u_ss), y * xx, xxz, x * yy, xyz, x * zz),
        Sym3(y * xx, x * yy, xyz, y * (yy + 2.0 * u_ss), yyz, y * zz),
        Sym3(xxz, xyz, x * zz, yyz, y * zz, zzz),
    )


@inlined
def _thrust_push(position_m: Vec3, velocity_m_s: Vec3, weight_s: float, step_s: float) -> Push:
    """Thrust in RTN axes. Chin's term scales it by 1 + (step²/24) ∇f, which is diagonal there."""
    momentum = cross(position_m, velocity_m_s)
    radius2 = dot(position_m, position_m)
    q = 1.0 / radius2
    inverse, inverse_momentum = sqrt(q), sqrt(1.0 / dot(momentum, momentum))
    radial, normal = position_m * inverse, momentum * inverse_momentum
    transverse = cross(normal, radial)
    tidal = weight_s * step_s * step_s * (MU_M3_S2 / 24.0) * q * inverse
    return Push(
        Mat3((weight_s + 2.0 * tidal) * radial, (weight_s - tidal) * transverse, (weight_s - tidal) * normal),
        (-dot(radial, velocity_m_s) * inverse_momentum) * normal,
        (radius2 * inverse * inverse_momentum) * normal,
        -inverse * normal,
        inverse * transverse,
    )


@inlined
def _step_back(expansion: Expansion, step_s: float, oblateness_m2: float) -> None:
    position, velocity = expansion.nominal
    sixth_s, half_s = step_s * (1.0 / 6.0), 0.5 * step_s

    change, late_kick = _gravity_kick(position, expansion.held_over_s + sixth_s, oblateness_m2, 0.0)
    velocity -= change
    late_push = _thrust_push(position, velocity, sixth_s, 0.0)
    position -= half_s * velocity
    change, middle_kick = _gravity_kick(position, 4.0 * sixth_s, oblateness_m2, step_s)
    velocity -= change
    middle_push = _thrust_push(position, velocity, 4.0 * sixth_s, step_s)
    position -= half_s * velocity
    early_push = _thrust_push(position, velocity, sixth_s, 0.0)
    expansion.nominal, expansion.held_over_s = State(position, velocity), sixth_s

    for lane in range(LANES):
        p, t = kick(expansion.polynomials[lane], expansion.thrust[lane], late_kick)
        p, t = drift(p, push(p, t, late_push), half_s)
        p, t = kick(p, t, middle_kick)
        p, t = drift(p, push(p, t, middle_push), half_s)
        expansion.polynomials[lane], expansion.thrust[lane] = p, push(p, t, early_push)


@outlined
def pull_back(expansion: Expansion, duration_s: float, oblateness_m2: float) -> int:
    """Re-expand at the start of an interval, in the state there and in its thrust. Returns the steps taken.

    An interval of no duration only applies the kick that was held over.
    """
    for lane in range(LANES):
        expansion.thrust[lane] = NO_THRUST_TERMS
    left_s = duration_s
    for taken in range(MAX_STEPS):
        step_s = next_step_s(expansion.nominal.position_m, left_s, MAX_STEP_RAD)
        _step_back(expansion, step_s, oblateness_m2)
        left_s -= step_s
        if left_s == 0.0:
            return taken + 1
    return MAX_STEPS


@onboard
def apply_thrust(expansion: Expansion, thrust_rtn: Vec3) -> None:
    """Fix the interval's thrust acceleration. The constant parts become the outcome with it."""
    for lane in range(LANES):
        expansion.polynomials[lane] = substitute(
            expansion.polynomials[lane], expansion.thrust[lane], thrust_rtn
        )
