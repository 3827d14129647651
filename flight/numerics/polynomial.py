"""Second-order Taylor polynomials in the deviations of position r and velocity v.

    p = c + r·δr + v·δv + ½ δrᵀ rr δr + δrᵀ rv δv + ½ δvᵀ vv δv

Sums and multiples come with `Value`. Composing with a whole flow map would be costly, so the
integrator factors the map into drifts and kicks, each of which changes few coefficients.
"""

from math import sqrt

from flight.language import Value, inlined
from flight.numerics.vectors import (
    ZERO_MAT,
    ZERO_SYM,
    Mat3,
    Sym3,
    Vec3,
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


class Kick(Value):
    """The map δv → δv + slope δr + ½ (δrᵀ bend δr), with one matrix `bend` for each axis."""

    slope: Sym3
    bend_x: Sym3
    bend_y: Sym3
    bend_z: Sym3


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
def drift_curvature(p: Poly, duration: float) -> Poly:
    """What δr → δr + duration·δv does to the second-order terms."""
    rv = p.rv + duration * full(p.rr)
    return Poly(p.c, p.r, p.v, p.rr, rv, p.vv + duration * upper(rv + transpose(p.rv)))


@inlined
def kick_curvature(p: Poly, k: Kick, by_velocity: Vec3) -> Poly:
    """What the map `k` does to the second-order terms, where the term in δv is `by_velocity`."""
    slope = full(k.slope)
    rv = p.rv + matmul(slope, full(p.vv))
    bend = by_velocity.x * k.bend_x + by_velocity.y * k.bend_y + by_velocity.z * k.bend_z
    return Poly(
        p.c, p.r, p.v, p.rr + bend + upper(matmul(rv, slope) + matmul(slope, transpose(p.rv))), rv, p.vv
    )
