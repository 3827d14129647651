"""Equinoctial elements of a two-body orbit, and the partials of Broucke and Cefola (1972).

They are taken in the orbit's own RTN axes at time zero, where no inclination is singular.
"""

from math import sqrt

from flight.dynamics.orbit import MU_M3_S2, State
from flight.language import Value, inlined, onboard, outlined
from flight.numerics.elementary import angle_of, clamp, exp, log, rotation, turn
from flight.numerics.vectors import Mat3, Vec2, Vec3, apply, combine, cross, dot, norm, outer, unit

MAX_ECCENTRICITY2 = 0.99
MAX_KEPLER_STEPS = 30
KEPLER_TOLERANCE_RAD = 1e-8
"""The step that is this small leaves an error of its square."""


class Elements(Value):
    """An orbit; or a change of one; or the weights of a quantity that is linear in such a change."""

    rate: float  # the mean motion, rad/s
    k: float  # the eccentricity vector
    h: float
    p: float  # the tilt of the plane
    q: float
    longitude: float  # mean, at time zero


NO_CHANGE = Elements(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)


class Partials(Value):
    """A vector's derivative by each element."""

    rate: Vec3
    k: Vec3
    h: Vec3
    p: Vec3
    q: Vec3
    longitude: Vec3


class Place(Value):
    """Where an orbit is at a time."""

    plane: Mat3  # its equinoctial axes, as rows, in inertial axes
    position_m: Vec2
    slide_m: Vec2  # the position's derivative by the mean longitude
    axis_m: float
    root: float  # √(1 − e²)


@inlined
def dot6(a: Elements, b: Elements) -> float:
    return a.rate * b.rate + a.k * b.k + a.h * b.h + a.p * b.p + a.q * b.q + a.longitude * b.longitude


@inlined
def displacement(j: Partials, change: Elements) -> Vec3:
    """J δe."""
    in_plane = change.rate * j.rate + change.k * j.k + change.h * j.h + change.longitude * j.longitude
    return in_plane + change.p * j.p + change.q * j.q


@inlined
def weights_of(j: Partials, a: Vec3) -> Elements:
    """Jᵀa."""
    return Elements(dot(j.rate, a), dot(j.k, a), dot(j.h, a), dot(j.p, a), dot(j.q, a), dot(j.longitude, a))


@inlined
def product(a: Partials, b: Partials) -> Mat3:
    """A Bᵀ."""
    in_plane = outer(a.rate, b.rate) + outer(a.k, b.k) + outer(a.h, b.h) + outer(a.longitude, b.longitude)
    return in_plane + outer(a.p, b.p) + outer(a.q, b.q)


@inlined
def is_ellipse(orbit: Elements) -> bool:
    return 1e-12 < orbit.rate < 1.0 and orbit.k * orbit.k + orbit.h * orbit.h < MAX_ECCENTRICITY2


@inlined
def _plane(p: float, q: float) -> Mat3:
    return (1.0 / (1.0 + p * p + q * q)) * Mat3(
        Vec3(1.0 - p * p + q * q, 2.0 * p * q, -2.0 * p),
        Vec3(2.0 * p * q, 1.0 + p * p - q * q, 2.0 * q),
        Vec3(2.0 * p, -2.0 * q, 1.0 - p * p - q * q),
    )


@outlined
def elements_of(state: State, axes: Mat3, time_s: float) -> Elements:
    """Of the orbit that has this state at a time. An open one has no mean motion."""
    position, velocity = apply(axes, state.position_m), apply(axes, state.velocity_m_s)
    momentum, radius = cross(position, velocity), norm(position)
    normal = unit(momentum)
    p, q = normal.x / (1.0 + normal.z), -normal.y / (1.0 + normal.z)
    k, h, _ = apply(_plane(p, q), cross(velocity, momentum) * (1.0 / MU_M3_S2) - position * (1.0 / radius))
    x, y, _ = apply(_plane(p, q), position)
    inverse_axis = 2.0 / radius - dot(velocity, velocity) / MU_M3_S2
    if not (inverse_axis > 0.0 and k * k + h * h < MAX_ECCENTRICITY2):
        return NO_CHANGE
    root = sqrt(1.0 - k * k - h * h)
    b, rate = 1.0 / (1.0 + root), inverse_axis * sqrt(MU_M3_S2 * inverse_axis)
    sin = h + ((1.0 - h * h * b) * y - h * k * b * x) * inverse_axis / root
    cos = k + ((1.0 - k * k * b) * x - h * k * b * y) * inverse_axis / root
    return Elements(rate, k, h, p, q, angle_of(Vec2(cos, sin)) + h * cos - k * sin - rate * time_s)


@outlined
def place_of(orbit: Elements, axes: Mat3, time_s: float) -> Place:
    """For an ellipse. Kepler's equation is solved for the eccentric longitude less the mean."""
    rate, k, h, p, q, longitude = orbit
    point, excess = rotation(longitude + rate * time_s), 0.0
    for _ in range(MAX_KEPLER_STEPS):
        step = clamp((k * point.y - h * point.x - excess) / (1.0 - k * point.x - h * point.y), -1.0, 1.0)
        point, excess = turn(point, rotation(step)), excess + step
        if abs(step) < KEPLER_TOLERANCE_RAD:
            break
    cos, sin = point
    axis_m, root = exp(log(MU_M3_S2 / (rate * rate)) * (1.0 / 3.0)), sqrt(1.0 - k * k - h * h)
    b = 1.0 / (1.0 + root)
    first, second, mixed, plane = 1.0 - h * h * b, 1.0 - k * k * b, h * k * b, _plane(p, q)
    return Place(
        Mat3(combine(plane.x, axes), combine(plane.y, axes), combine(plane.z, axes)),
        axis_m * Vec2(first * cos + mixed * sin - k, second * sin + mixed * cos - h),
        (axis_m / (1.0 - k * cos - h * sin)) * Vec2(mixed * cos - first * sin, second * cos - mixed * sin),
        axis_m,
        root,
    )


@inlined
def _lift(place: Place, a: Vec2) -> Vec3:
    return a.x * place.plane.x + a.y * place.plane.y


@inlined
def state_at(orbit: Elements, place: Place) -> State:
    return State(_lift(place, place.position_m), _lift(place, orbit.rate * place.slide_m))


@inlined
def _partials(orbit: Elements, place: Place, a: Vec2, slide: Vec2, by: tuple[Vec2, Vec2, Vec2]) -> Partials:
    """Of a vector `a` in the plane, given its derivatives by longitude, and by rate, k and h."""
    _, k, h, p, q, _ = orbit
    by_rate, by_k, by_h = by
    b, tilt = 1.0 / (1.0 + place.root), 2.0 / (1.0 + p * p + q * q)
    turned = _lift(place, Vec2(a.y, -a.x))
    return Partials(
        _lift(place, by_rate),
        _lift(place, by_k + (h * b) * slide),
        _lift(place, by_h - (k * b) * slide),
        (tilt * q) * turned - (tilt * a.x) * place.plane.z,
        (tilt * a.y) * place.plane.z - (tilt * p) * turned,
        _lift(place, slide),
    )


@onboard
def position_partials(orbit: Elements, place: Place, time_s: float) -> Partials:
    r, s, axis_m = place.position_m, place.slide_m, place.axis_m
    per_m = 1.0 / (axis_m * place.root)
    by_rate = (-2.0 / (3.0 * orbit.rate)) * r + time_s * s
    by_k = Vec2(per_m * r.y * s.x - axis_m, -per_m * r.x * s.x)
    by_h = Vec2(per_m * r.y * s.y, -per_m * r.x * s.y - axis_m)
    return _partials(orbit, place, r, s, (by_rate, by_k, by_h))


@onboard
def velocity_partials(orbit: Elements, place: Place, time_s: float) -> Partials:
    """The position's, differentiated in time."""
    r, s, rate = place.position_m, place.slide_m, orbit.rate
    ratio = place.axis_m / sqrt(r.x * r.x + r.y * r.y)
    v, bend, per_m = rate * s, (-rate * ratio * ratio * ratio) * r, 1.0 / (place.axis_m * place.root)
    by_k = per_m * Vec2(v.y * s.x + r.y * bend.x, -v.x * s.x - r.x * bend.x)
    by_h = per_m * Vec2(v.y * s.y + r.y * bend.y, -v.x * s.y - r.x * bend.y)
    return _partials(orbit, place, v, bend, ((1.0 / 3.0) * s + time_s * bend, by_k, by_h))


@outlined
def element_change(orbit: Elements, place: Place, time_s: float, change_rtn: State) -> Elements:
    """What a small change of state, in the RTN axes there, does to an orbit that is not tilted.

    These are Gauss's equations, with position terms. The longitude's follows from the along-track position.
    """
    (dr, dt, dn), (dvr, dvt, dvn) = change_rtn
    rate, (x, y) = orbit.rate, place.position_m
    radius = sqrt(x * x + y * y)
    radial, (sx, sy) = place.position_m * (1.0 / radius), place.slide_m
    climb, speed = rate * (sx * radial.x + sy * radial.y), rate * (sy * radial.x - sx * radial.y)
    momentum, d_momentum = radius * speed, speed * dr + radius * dvt - climb * dt
    d_rate = -3.0 * rate * place.axis_m * (dr / (radius * radius) + (climb * dvr + speed * dvt) / MU_M3_S2)
    outward = (momentum * dvt + speed * d_momentum) / MU_M3_S2
    dk, dh = turn(Vec2(outward, -(momentum * dvr + climb * d_momentum) / MU_M3_S2 - dt / radius), radial)
    pitch = -0.5 * dn / radius
    dp, dq = turn(Vec2(pitch, (0.5 * dvn + pitch * climb) / speed), Vec2(radial.x, -radial.y))
    moved = displacement(position_partials(orbit, place, time_s), Elements(d_rate, dk, dh, 0.0, 0.0, 0.0))
    along = dot(moved, _lift(place, Vec2(-radial.y, radial.x)))
    return Elements(d_rate, dk, dh, dp, dq, (dt - along) * rate / speed)
