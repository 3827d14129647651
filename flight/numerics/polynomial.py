"""Second-order Taylor polynomials in the deviations of position r, velocity v and thrust u.

    p = c + r·δr + v·δv + ½ δrᵀ rr δr + δrᵀ rv δv + ½ δvᵀ vv δv        (`Poly`)
          + u·δu + δuᵀ ur δr + δuᵀ uv δv + ½ δuᵀ uu δu                 (`ThrustTerms`)

Sums and multiples come with `Value`. Composing with a whole flow map would be costly, so the
integrator factors the map into drifts, kicks and pushes, each of which changes few coefficients.
"""

from math import sqrt

from flight.language import Value, inlined
from flight.numerics.vectors import (
    ZERO,
    ZERO_MAT,
    ZERO_SYM,
    Mat3,
    Sym3,
    Vec3,
    apply,
    combine,
    dot,
    full,
    matmul,
    outer,
    plus_transpose,
    transpose,
    upper,
)


class Poly(Value):
    c: float
    r: Vec3
    v: Vec3
    rr: Sym3
    rv: Mat3
    vv: Sym3


class ThrustTerms(Value):
    u: Vec3
    ur: Mat3
    uv: Mat3
    uu: Sym3


class Kick(Value):
    """The map δv → δv + slope δr + ½ (δrᵀ bend δr), with one matrix `bend` for each axis."""

    slope: Sym3
    bend_x: Sym3
    bend_y: Sym3
    bend_z: Sym3


class Push(Value):
    """The map δv → δv + axesᵀ δu, in axes that the state's deviation turns.

    They turn about their first axis by `roll_r`·δr + `roll_v`·δv, about their second by
    `pitch_r`·δr, and about their third by `yaw_r`·δr.
    """

    axes: Mat3
    roll_r: Vec3
    roll_v: Vec3
    pitch_r: Vec3
    yaw_r: Vec3


NO_THRUST_TERMS = -ThrustTerms(ZERO, ZERO_MAT, ZERO_MAT, ZERO_SYM)
"""Negative zeros, because x + (−0) is x for every x, and so the compiler may drop the addition."""


@inlined
def linear(c: float, r: Vec3, v: Vec3) -> Poly:
    return Poly(c, r, v, ZERO_SYM, ZERO_MAT, ZERO_SYM)


@inlined
def plus(p: Poly, number: float) -> Poly:
    return Poly(p.c + number, p.r, p.v, p.rr, p.rv, p.vv)


@inlined
def times(a: Poly, b: Poly) -> Poly:
    """The product, truncated."""
    return Poly(
        a.c * b.c,
        a.c * b.r + b.c * a.r,
        a.c * b.v + b.c * a.v,
        a.c * b.rr + b.c * a.rr + plus_transpose(outer(a.r, b.r)),
        a.c * b.rv + b.c * a.rv + outer(a.r, b.v) + outer(b.r, a.v),
        a.c * b.vv + b.c * a.vv + plus_transpose(outer(a.v, b.v)),
    )


@inlined
def _compose(p: Poly, value: float, slope: float, bend: float) -> Poly:
    """f(p), from f and its two derivatives at the constant part."""
    return Poly(
        value,
        slope * p.r,
        slope * p.v,
        slope * p.rr + upper(outer(bend * p.r, p.r)),
        slope * p.rv + outer(bend * p.r, p.v),
        slope * p.vv + upper(outer(bend * p.v, p.v)),
    )


@inlined
def reciprocal(p: Poly) -> Poly:
    """1/p, for a constant part that is not zero."""
    inverse = 1.0 / p.c
    return _compose(p, inverse, -inverse * inverse, 2.0 * inverse * inverse * inverse)


@inlined
def inverse_root(p: Poly) -> Poly:
    """1/√p, for a positive constant part."""
    inverse = 1.0 / p.c
    root = sqrt(inverse)
    return _compose(p, root, -0.5 * root * inverse, 0.75 * root * inverse * inverse)


@inlined
def drift(p: Poly, t: ThrustTerms, duration: float) -> tuple[Poly, ThrustTerms]:
    """Substitute δr → δr + duration·δv."""
    rv = p.rv + duration * full(p.rr)
    vv = p.vv + duration * upper(rv + transpose(p.rv))
    return (
        Poly(p.c, p.r, p.v + duration * p.r, p.rr, rv, vv),
        ThrustTerms(t.u, t.ur, t.uv + duration * t.ur, t.uu),
    )


@inlined
def kick(p: Poly, t: ThrustTerms, k: Kick) -> tuple[Poly, ThrustTerms]:
    """Substitute the map `k`."""
    slope = full(k.slope)
    rv = p.rv + matmul(slope, full(p.vv))
    bend = p.v.x * k.bend_x + p.v.y * k.bend_y + p.v.z * k.bend_z
    rr = p.rr + bend + upper(matmul(rv, slope) + matmul(slope, transpose(p.rv)))
    return (
        Poly(p.c, p.r + apply(slope, p.v), p.v, rr, rv, p.vv),
        ThrustTerms(t.u, t.ur + matmul(t.uv, slope), t.uv, t.uu),
    )


@inlined
def push(p: Poly, t: ThrustTerms, k: Push) -> ThrustTerms:
    """Substitute the map `k`. Thrust has no constant part, so `p` itself does not change."""
    gain = apply(k.axes, p.v)
    turning_r = Mat3(
        gain.y * k.yaw_r - gain.z * k.pitch_r,
        gain.z * k.roll_r - gain.x * k.yaw_r,
        gain.x * k.pitch_r - gain.y * k.roll_r,
    )
    uv = t.uv + matmul(k.axes, full(p.vv))
    uv = Mat3(uv.x, uv.y + gain.z * k.roll_v, uv.z - gain.y * k.roll_v)
    # Within a push, thrust meets the velocity change that it has made so far: half, on average.
    uu = matmul(t.uv + uv, transpose(k.axes))
    return ThrustTerms(
        t.u + gain,
        t.ur + matmul(k.axes, transpose(p.rv)) + turning_r,
        uv,
        t.uu
        + Sym3(
            uu.x.x, 0.5 * (uu.x.y + uu.y.x), 0.5 * (uu.x.z + uu.z.x), uu.y.y, 0.5 * (uu.y.z + uu.z.y), uu.z.z
        ),
    )


@inlined
def substitute(p: Poly, t: ThrustTerms, thrust: Vec3) -> Poly:
    """Give δu a value, which leaves a polynomial in the state alone."""
    change = dot(thrust, t.u + 0.5 * apply(full(t.uu), thrust))
    return Poly(p.c + change, p.r + combine(thrust, t.ur), p.v + combine(thrust, t.uv), p.rr, p.rv, p.vv)
