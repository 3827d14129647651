"""The second-order flow map of an interval, composed into the polynomials that the sweep carries.

The orbit and the linear terms take a step by Chin's fourth-order factorisation 4A (Phys. Lett. A 226,
1997): kick h/6, drift h/2, kick 2h/3, drift h/2, kick h/6, where the middle kick feels the force
f + (h²/24) ∇f f. The second-order terms are a thousandth of the result, so they take the leapfrog: drift
h/2, kick h, drift h/2. Each scheme is its own inverse, so one pass takes the nominal orbit backward and
composes the forward map. Each one's last factor is held over, to merge with the next step's first.

A step has two halves. The first gives the linear gain of thrust, by which a caller chooses the thrust.
The second is given that thrust, so no polynomial in it is ever built.
"""

from typing import Annotated

from flight.dynamics.orbit import MAX_STEPS, MU_M3_S2, State, next_step_s
from flight.language import Lanes, Record, Value, inlined, outlined
from flight.numerics.polynomial import Kick, Poly, drift_curvature, kick_curvature
from flight.numerics.vectors import ZERO, Mat3, Sym3, Vec3, apply, combine, cross, dot, full, per_norm

LANES = 4
MAX_STEP_RAD = 0.07
"""One step a node on a near-circular orbit at 120 nodes; perigee passes and coarse grids take more."""
MOST_STEPS = 320
"""In one call. A node takes fewer, on the coarsest grid and the most eccentric orbit."""


class Place(Value):
    """A point of the nominal orbit."""

    state: State
    axes: Mat3  # RTN
    per_radius: float
    per_speed: float  # along T


class Step(Value):
    """What the second half of a step needs of the first."""

    middle: Place
    kick: Kick  # of the whole step, at its middle
    step_s: float
    drift_s: float  # from the last step's middle to this one's


class Expansion(Record):
    """Quantities at TCA, as polynomials in the deviation from `nominal` at an earlier time."""

    polynomials: Annotated[Lanes[Poly], LANES]
    gains: Annotated[Lanes[Vec3], LANES]  # by the RTN thrust acceleration of the step under way
    nominal: Place
    last_step_s: float  # which gives what was held over
    step: Step


@inlined
def _place(state: State, per_radius: float) -> Place:
    momentum = cross(state.position_m, state.velocity_m_s)
    per_momentum = per_norm(momentum)
    radial, normal = per_radius * state.position_m, per_momentum * momentum
    per_speed = dot(state.position_m, state.position_m) * per_radius * per_momentum
    return Place(state, Mat3(radial, cross(normal, radial), normal), per_radius, per_speed)


@outlined
def begin_at(expansion: Expansion, state: State) -> None:
    expansion.nominal, expansion.last_step_s = _place(state, per_norm(state.position_m)), 0.0


@inlined
def _gravity_kick(
    position_m: Vec3, inverse: float, weight_s: float, oblateness_m2: float, step_s: float
) -> tuple[Vec3, Kick]:
    """The velocity change weight·∇U, and its two derivatives.

    U is the potential plus Chin's term, step² μ²/(48 r⁴). It depends on s = r²/2 and on z; `u_sz`
    is its derivative by both, and so on. `inverse` is 1/r.
    """
    x, y, z = position_m
    q = inverse * inverse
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


class _Factors(Value):
    """Of the linear terms, latest first; and the place that the step leads back to."""

    late_slope: Sym3
    late_axes: Mat3
    middle_slope: Sym3
    middle_weights: Vec3
    early: Place
    step: Step


@inlined
def _factor(nominal: Place, last_step_s: float, left_s: float, oblateness_m2: float) -> _Factors:
    """The gain of thrust is by Simpson's rule.

    Chin's term scales the middle thrust by 1 + (step²/24) ∇f, which is diagonal in RTN axes.
    """
    (position, velocity), late_axes, inverse, _ = nominal
    step_s = next_step_s(inverse, left_s, MAX_STEP_RAD)
    both_s, half_s = last_step_s + step_s, 0.5 * step_s
    change, late = _gravity_kick(position, inverse, both_s * (1.0 / 6.0), oblateness_m2, 0.0)
    velocity -= change
    position -= half_s * velocity
    inverse = per_norm(position)
    change, kick = _gravity_kick(position, inverse, step_s, oblateness_m2, step_s)
    middle = _place(State(position, velocity - (1.0 / 3.0) * change), inverse)
    velocity -= (2.0 / 3.0) * change
    position -= half_s * velocity
    tidal = step_s * step_s * (MU_M3_S2 / 6.0) * inverse * inverse * inverse
    return _Factors(
        late.slope,
        late_axes,
        (2.0 / 3.0) * kick.slope,
        Vec3(4.0 + 2.0 * tidal, 4.0 - tidal, 4.0 - tidal),
        _place(State(position, velocity), per_norm(position)),
        Step(middle, kick, step_s, 0.5 * both_s),
    )


@inlined
def _slopes_before(slopes: State, f: _Factors) -> tuple[State, Vec3]:
    """The linear terms a step earlier, and the gain of its thrust."""
    (r, late_v), half_s, weights = slopes, 0.5 * f.step.step_s, f.middle_weights
    r += apply(full(f.late_slope), late_v)
    v = late_v + half_s * r
    r += apply(full(f.middle_slope), v)
    x, y, z = apply(f.step.middle.axes, v)
    v += half_s * r
    ends = apply(f.late_axes, late_v) + apply(f.early.axes, v)
    return State(r, v), (f.step.step_s * (1.0 / 6.0)) * (
        ends + Vec3(weights.x * x, weights.y * y, weights.z * z)
    )


@outlined
def begin_step(expansion: Expansion, left_s: float, oblateness_m2: float) -> float:
    """Take the linear terms back through the next step of an interval. Returns the time that is left."""
    f = _factor(expansion.nominal, expansion.last_step_s, left_s, oblateness_m2)
    expansion.nominal, expansion.last_step_s, expansion.step = f.early, f.step.step_s, f.step
    for lane in range(LANES):
        p = expansion.polynomials[lane]
        (r, v), expansion.gains[lane] = _slopes_before(State(p.r, p.v), f)
        expansion.polynomials[lane] = Poly(p.c, r, v, p.rr, p.rv, p.vv)
    return left_s - f.step.step_s


@outlined
def end_step(expansion: Expansion, thrust_rtn: Vec3) -> None:
    """Bring the second-order terms along, and apply the step's thrust: the constants become its outcome.

    To second order it is one push in the middle, in axes that the state's deviation turns. Within the
    push, thrust meets the velocity change that it has made so far: half, on average. Of the kick that
    follows it, the linear terms will yet get a sixth.
    """
    ((_, velocity), axes, per_radius, per_speed), kick, step_s, drift_s = expansion.step
    push, half_s = step_s * combine(thrust_rtn, axes), 0.5 * step_s
    roll = -dot(axes.x, velocity) * per_speed
    for lane in range(LANES):
        p, gain = expansion.polynomials[lane], expansion.gains[lane]
        p = kick_curvature(drift_curvature(p, drift_s), kick, p.v - half_s * p.r)
        turned, moved = cross(thrust_rtn, gain), apply(full(p.vv), push)
        rolled = (turned.x * per_speed) * axes.z
        r = apply(p.rv, push) + apply(full(kick.slope), (1.0 / 3.0) * rolled - (1.0 / 6.0) * moved)
        r += (per_radius * (roll * turned.x - turned.y)) * axes.z + (per_radius * turned.z) * axes.y
        v = moved + rolled
        c = p.c + (dot(thrust_rtn, gain) + 0.5 * dot(v, push))
        expansion.polynomials[lane] = Poly(c, p.r + r, p.v + (v + half_s * r), p.rr, p.rv, p.vv)


@outlined
def pull_back(
    expansion: Expansion, duration_s: float, thrust_rtn: Vec3, oblateness_m2: float
) -> tuple[int, float]:
    """Re-expand at the start of an interval of known thrust, or as far back as `MOST_STEPS` go.

    Returns the steps taken and the time left. An interval of no duration only applies what was held over.
    """
    left_s = duration_s
    for taken in range(1, MOST_STEPS + 1):
        left_s = begin_step(expansion, left_s, oblateness_m2)
        end_step(expansion, thrust_rtn)
        if left_s == 0.0:
            return taken, 0.0
    return MOST_STEPS, left_s


class Slopes(Record):
    """Only the linear parts of two polynomials, for a sweep that needs no more."""

    by_state: Annotated[Lanes[State], 2]
    by_thrust: Annotated[Lanes[Vec3], 2]
    nominal: Place
    last_step_s: float


@outlined
def pull_back_slopes(slopes: Slopes, duration_s: float, oblateness_m2: float) -> int:
    """The first half of each step, with the gains summed."""
    slopes.by_thrust[0] = slopes.by_thrust[1] = ZERO
    left_s = duration_s
    for taken in range(MAX_STEPS):
        if left_s == 0.0:
            return taken
        f = _factor(slopes.nominal, slopes.last_step_s, left_s, oblateness_m2)
        slopes.nominal, slopes.last_step_s, left_s = f.early, f.step.step_s, left_s - f.step.step_s
        for lane in range(2):
            slopes.by_state[lane], gain = _slopes_before(slopes.by_state[lane], f)
            slopes.by_thrust[lane] += gain
    return MAX_STEPS


@inlined
def copy_expansion(target: Expansion, source: Expansion) -> None:
    """All but what every step makes anew. It vectorises only where both are parts of one record."""
    target.nominal, target.last_step_s = source.nominal, source.last_step_s
    for lane in range(LANES):
        target.polynomials[lane] = source.polynomials[lane]
