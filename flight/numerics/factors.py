"""Factorisations of a symmetric 3×3 matrix. A covariance's sigmas can differ a million times."""

from math import sqrt

from flight.language import Value, inlined, onboard, outlined
from flight.numerics.vectors import Mat3, Sym3, Vec3, dot

JACOBI_ROTATIONS = 18
"""Six sweeps. Convergence is quadratic, and four sweeps reach rounding."""
JACOBI_TOLERANCE = 1e-24
"""Of an off-diagonal term's square, against the product of its two diagonal terms."""


class Cholesky(Value):
    """L in S = L Lᵀ. Its diagonal is kept as reciprocals, and `z` is zero if S is not positive definite."""

    x: float
    yx: float
    y: float
    zx: float
    zy: float
    z: float


class Eigen(Value):
    values: Vec3  # ascending
    axes: Mat3  # the eigenvectors, as rows


@onboard
def cholesky(s: Sym3) -> Cholesky:
    if s.xx > 0.0:
        x = 1.0 / sqrt(s.xx)
        yx, zx = s.xy * x, s.xz * x
        if s.yy > yx * yx:
            y = 1.0 / sqrt(s.yy - yx * yx)
            zy = (s.yz - zx * yx) * y
            pivot = s.zz - zx * zx - zy * zy
            if pivot > 0.0:
                return Cholesky(x, yx, y, zx, zy, 1.0 / sqrt(pivot))
    return Cholesky(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)


@inlined
def whiten(factor: Cholesky, a: Vec3) -> Vec3:
    """L⁻¹a: a vector in sigmas."""
    x = a.x * factor.x
    y = (a.y - factor.yx * x) * factor.y
    return Vec3(x, y, (a.z - factor.zx * x - factor.zy * y) * factor.z)


@onboard
def solve(factor: Cholesky, a: Vec3) -> Vec3:
    """S⁻¹a."""
    white = whiten(factor, a)
    z = white.z * factor.z
    y = (white.y - factor.zy * z) * factor.y
    return Vec3((white.x - factor.yx * y - factor.zx * z) * factor.x, y, z)


@onboard
def trace_of_inverse(factor: Cholesky) -> float:
    x, y = whiten(factor, Vec3(1.0, 0.0, 0.0)), whiten(factor, Vec3(0.0, 1.0, 0.0))
    return dot(x, x) + dot(y, y) + factor.z * factor.z


@outlined
def eigen(s: Sym3) -> Eigen:
    """By Jacobi's rotations. Each clears `xy`, and then the axes take turns."""
    a, b, c = Vec3(1.0, 0.0, 0.0), Vec3(0.0, 1.0, 0.0), Vec3(0.0, 0.0, 1.0)
    settled = 0
    for _ in range(JACOBI_ROTATIONS):
        settled += 1
        if s.xy * s.xy > JACOBI_TOLERANCE * abs(s.xx * s.yy):
            half = 0.5 * (s.yy - s.xx)
            root = sqrt(half * half + s.xy * s.xy)
            tangent = s.xy / (half + root if half > 0.0 else half - root)
            cos = 1.0 / sqrt(1.0 + tangent * tangent)
            sin, shift = tangent * cos, tangent * s.xy
            s = Sym3(s.xx - shift, 0.0, cos * s.xz - sin * s.yz, s.yy + shift, sin * s.xz + cos * s.yz, s.zz)
            a, b, settled = cos * a - sin * b, sin * a + cos * b, 1
        if settled == 3:
            break
        s, a, b, c = Sym3(s.yy, s.yz, s.xy, s.zz, s.xz, s.xx), b, c, a
    x, y, z = s.xx, s.yy, s.zz
    if y < x:
        x, y, a, b = y, x, b, a
    if z < y:
        y, z, b, c = z, y, c, b
    if y < x:
        x, y, a, b = y, x, b, a
    return Eigen(Vec3(x, y, z), Mat3(a, b, c))
