"""DACE as the oracle for second-order polynomials in position, velocity and thrust: nine variables."""

import numpy as np
from daceypy import DA
from scipy.integrate import DOP853

from flight.numerics.vectors import full
from tests.support import orbits

DA.init(2, 9)
DA.setEps(0.0)  # in SI units, real coefficients are far below any cutoff
VARIABLES = np.array([DA(index + 1) for index in range(9)], dtype=object)
DR, DV, DU = np.split(VARIABLES, 3)


def taylor(p):
    """(value, gradient, Hessian) of the flight code's polynomial, as its module defines them."""
    rr, rv, vv = map(np.array, (full(p.rr), p.rv, full(p.vv)))
    return p.c, np.array([*p.r, *p.v, 0, 0, 0]), np.pad(np.block([[rr, rv], [rv.T, vv]]), (0, 3))


def derivatives(da):
    """(value, gradient, Hessian) of a DACE polynomial."""
    return da.cons(), np.array(da.linear()), np.array([da.deriv(index + 1).linear() for index in range(9)])


def evaluate(p, r=DR, v=DV):
    """The flight code's polynomial at DACE arguments, which composes it with them."""
    value, gradient, hessian = taylor(p)
    x = np.concatenate([r, v])
    return x @ (gradient[:6] + 0.5 * hessian[:6, :6] @ x) + value


def flow(state, duration, thrust_rtn=orbits.COAST, j2=False, steps=1):
    """Equal steps of the eighth-order Dormand-Prince scheme. The duration too may be a polynomial."""
    step = duration / steps
    for _ in range(steps):
        changes = []
        for weights in DOP853.A:
            rates = orbits.derivative(_advance(state, weights, changes), thrust_rtn, j2)
            changes.append(np.array([step * rate for rate in rates], dtype=object))
        state = _advance(state, DOP853.B, changes)
    return state


def _advance(state, weights, changes):
    return sum(
        (change * float(weight) for weight, change in zip(weights, changes, strict=False) if weight), state
    )
