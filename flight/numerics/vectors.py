"""Small vectors and 3×3 matrices as values."""

from math import sqrt

from flight.language import Value, inlined


class Vec2(Value):
    x: float
    y: float


class Vec3(Value):
    x: float
    y: float
    z: float


class Mat3(Value):
    """A matrix, by rows."""

    x: Vec3
    y: Vec3
    z: Vec3


class Sym3(Value):
    """A symmetric matrix, by its upper triangle."""

    xx: float
    xy: float
    xz: float
    yy: float
    yz: float
    zz: float


ZERO = Vec3(0.0, 0.0, 0.0)
ZERO_MAT = Mat3(ZERO, ZERO, ZERO)
ZERO_SYM = Sym3(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)


@inlined
def dot2(a: Vec2, b: Vec2) -> float:
    return a.x * b.x + a.y * b.y


@inlined
def dot(a: Vec3, b: Vec3) -> float:
    return a.x * b.x + a.y * b.y + a.z * b.z


@inlined
def cross(a: Vec3, b: Vec3) -> Vec3:
    return Vec3(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)


@inlined
def norm(a: Vec3) -> float:
    return sqrt(dot(a, a))


@inlined
def per_norm(a: Vec3) -> float:
    """1/‖a‖, with the root and the division side by side rather than one waiting for the other."""
    square = dot(a, a)
    return sqrt(square) * (1.0 / square)


@inlined
def unit(a: Vec3) -> Vec3:
    return a * (1.0 / norm(a))


@inlined
def outer(a: Vec3, b: Vec3) -> Mat3:
    """a bᵀ."""
    return Mat3(a.x * b, a.y * b, a.z * b)


@inlined
def transpose(m: Mat3) -> Mat3:
    return Mat3(Vec3(m.x.x, m.y.x, m.z.x), Vec3(m.x.y, m.y.y, m.z.y), Vec3(m.x.z, m.y.z, m.z.z))


@inlined
def apply(m: Mat3, a: Vec3) -> Vec3:
    """M a."""
    return Vec3(dot(m.x, a), dot(m.y, a), dot(m.z, a))


@inlined
def combine(a: Vec3, m: Mat3) -> Vec3:
    """Mᵀ a: the rows of M, weighted by a."""
    return a.x * m.x + a.y * m.y + a.z * m.z


@inlined
def matmul(a: Mat3, b: Mat3) -> Mat3:
    return Mat3(combine(a.x, b), combine(a.y, b), combine(a.z, b))


@inlined
def full(s: Sym3) -> Mat3:
    return Mat3(Vec3(s.xx, s.xy, s.xz), Vec3(s.xy, s.yy, s.yz), Vec3(s.xz, s.yz, s.zz))


@inlined
def upper(m: Mat3) -> Sym3:
    """A matrix known to be symmetric. The compiler drops the work for its lower triangle."""
    return Sym3(m.x.x, m.x.y, m.x.z, m.y.y, m.y.z, m.z.z)


@inlined
def plus_transpose(m: Mat3) -> Sym3:
    """M + Mᵀ."""
    return upper(m + transpose(m))


@inlined
def project(s: Sym3, axes: Mat3) -> Sym3:
    """A S Aᵀ: a covariance in the axes that are the rows of A."""
    return upper(matmul(matmul(axes, full(s)), transpose(axes)))


@inlined
def quadratic(s: Sym3, a: Vec3) -> float:
    """aᵀ S a."""
    return dot(a, apply(full(s), a))


@inlined
def trace(s: Sym3) -> float:
    return s.xx + s.yy + s.zz
