"""The second-order flow map of an interval, composed into the polynomials that the sweep carries.

A step is Chin's fourth-order factorisation 4A (Phys. Lett. A 226, 1997): kick h/6, drift h/2,
kick 2h/3, drift h/2, kick h/6, where the middle kick feels the force f + (h²/24) ∇f f. It is its own
inverse, so one pass takes the nominal orbit backward and composes the forward map. The last kick of
a step is held over, to merge with the first kick of the next.
"""

from math import sqrt
from typing import Annotated

from flight.dynamics.orbit import MAX_STEPS, MU_M3_S2, State, next_step_s, rtn_axes
from flight.language import Lanes, Record, Value, inlined, onboard, outlined
from flight.numerics.polynomial import (
    NO_THRUST_TERMS,
    Kick,
    Poly,
    Push,
    ThrustTerms,
    drift,
    kick,
    linear,
    push,
    substitute,
)
from flight.numerics.vectors import ZERO, Mat3, Sym3, Vec3, apply, dot, norm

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
def _thrust_push(state: State, weight_s: float) -> Push:
    position_m, velocity_m_s = state
    axes, inverse = rtn_axes(state), 1.0 / norm(position_m)
    roll = 1.0 / dot(axes.y, velocity_m_s)
    return Push(
        weight_s * axes,
        (-dot(axes.x, velocity_m_s) * inverse * roll) * axes.z,
        roll * axes.z,
        -inverse * axes.z,
        inverse * axes.y,
    )


class _Step(Value):
    """One step's factors, latest first, and the nominal state that it leads back to."""

    late_kick: Kick
    late_axes: Mat3
    middle_kick: Kick
    middle_push: Push
    middle_axes: Mat3
    early_axes: Mat3
    half_s: float
    nominal: State


@inlined
def _factor(nominal: State, held_over_s: float, step_s: float, oblateness_m2: float) -> _Step:
    """Thrust acts as one push in the middle, and three small corrections to its linear term.

    They make that term Simpson's rule, of fourth order; the rest needs only the midpoint rule. Chin's
    term scales the middle thrust by 1 + (step²/24) ∇f, which is diagonal in RTN axes.
    """
    position, velocity = nominal
    sixth_s, half_s = step_s * (1.0 / 6.0), 0.5 * step_s
    change, late_kick = _gravity_kick(position, held_over_s + sixth_s, oblateness_m2, 0.0)
    velocity -= change
    late_axes = sixth_s * rtn_axes(State(position, velocity))
    position -= half_s * velocity
    change, middle_kick = _gravity_kick(position, 4.0 * sixth_s, oblateness_m2, step_s)
    velocity -= change
    middle = _thrust_push(State(position, velocity), step_s)
    inverse = 1.0 / norm(position)
    tidal = step_s * step_s * (MU_M3_S2 / 36.0) * inverse * inverse * inverse
    radial, across = 2.0 * tidal - 1.0 / 3.0, -tidal - 1.0 / 3.0
    middle_axes = Mat3(radial * middle.axes.x, across * middle.axes.y, across * middle.axes.z)
    early = State(position - half_s * velocity, velocity)
    return _Step(
        late_kick, late_axes, middle_kick, middle, middle_axes, sixth_s * rtn_axes(early), half_s, early
    )


@inlined
def _compose(p: Poly, t: ThrustTerms, step: _Step, first: bool) -> tuple[Poly, ThrustTerms]:
    """For an interval's first step there are no thrust terms yet, and saying so spares their work."""
    p, t = kick(p, t, step.late_kick)
    gain = apply(step.late_axes, p.v)
    p, t = drift(p, t, step.half_s)
    p, t = kick(p, t, step.middle_kick)
    gain += apply(step.middle_axes, p.v)
    p, t = drift(p, push(p, NO_THRUST_TERMS if first else t, step.middle_push), step.half_s)
    return p, ThrustTerms(t.u + gain + apply(step.early_axes, p.v), t.ur, t.uv, t.uu)


@inlined
def _step_back(expansion: Expansion, left_s: float, oblateness_m2: float, first: bool) -> float:
    """Take a step, and return the time that is left."""
    step_s = next_step_s(expansion.nominal.position_m, left_s, MAX_STEP_RAD)
    step = _factor(expansion.nominal, expansion.held_over_s, step_s, oblateness_m2)
    expansion.nominal, expansion.held_over_s = step.nominal, step_s * (1.0 / 6.0)
    for lane in range(LANES):
        p, t = _compose(expansion.polynomials[lane], expansion.thrust[lane], step, first)
        expansion.polynomials[lane], expansion.thrust[lane] = p, t
    return left_s - step_s


@outlined
def pull_back(expansion: Expansion, duration_s: float, oblateness_m2: float) -> int:
    """Re-expand at the start of an interval, in the state there and in its thrust. Returns the steps taken.

    An interval of no duration only applies the kick that was held over.
    """
    left_s = _step_back(expansion, duration_s, oblateness_m2, True)
    for taken in range(1, MAX_STEPS):
        if left_s == 0.0:
            return taken
        left_s = _step_back(expansion, left_s, oblateness_m2, False)
    return MAX_STEPS


class Slopes(Record):
    """Only the linear parts of two polynomials, for a sweep that needs no more."""

    by_state: Annotated[Lanes[State], 2]
    by_thrust: Annotated[Lanes[Vec3], 2]
    nominal: State
    held_over_s: float


@outlined
def pull_back_slopes(slopes: Slopes, duration_s: float, oblateness_m2: float) -> int:
    """`pull_back`, with the same factors. The compiler drops the second-order work that nothing reads."""
    slopes.by_thrust[0] = slopes.by_thrust[1] = ZERO
    left_s = duration_s
    for taken in range(MAX_STEPS):
        if left_s == 0.0:
            return taken
        step_s = next_step_s(slopes.nominal.position_m, left_s, MAX_STEP_RAD)
        step = _factor(slopes.nominal, slopes.held_over_s, step_s, oblateness_m2)
        slopes.nominal, slopes.held_over_s, left_s = step.nominal, step_s * (1.0 / 6.0), left_s - step_s
        for lane in range(2):
            r, v = slopes.by_state[lane]
            p, t = _compose(linear(0.0, r, v), NO_THRUST_TERMS, step, True)
            slopes.by_state[lane], slopes.by_thrust[lane] = State(p.r, p.v), slopes.by_thrust[lane] + t.u
    return MAX_STEPS


@outlined
def copy_expansion(target: Expansion, source: Expansion) -> None:
    """All but the thrust terms, which every step makes anew."""
    target.nominal, target.held_over_s = source.nominal, source.held_over_s
    for lane in range(LANES):
        target.polynomials[lane] = source.polynomials[lane]


@onboard
def apply_thrust(expansion: Expansion, thrust_rtn: Vec3) -> None:
    """Fix the interval's thrust acceleration. The constant parts become the outcome with it."""
    for lane in range(LANES):
        expansion.polynomials[lane] = substitute(
            expansion.polynomials[lane], expansion.thrust[lane], thrust_rtn
        )
