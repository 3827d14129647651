"""Moves plain arrays into and out of the flight code's values and records."""

import ctypes
import math

import numpy as np

from flight.aot import exports, host
from flight.dynamics.orbit import State
from flight.language import ctype
from flight.limits import MAX_SEGMENTS, UNLIMITED_S
from flight.numerics.vectors import Vec3
from flight.planning.records import Method, Settings
from flight.planning.workspace import Planner
from flight.risk.conjunction import Conjunction

ACCEL_M_S2 = 3.75e-4


def flat(value):
    """The floats of a nested value, in order."""
    return np.frombuffer(ctype(type(value))(*value)).copy()


def nested(kind, numbers):
    """The all-float value of this kind that `flat` would turn into these numbers."""
    numbers = iter(numbers)
    if kind is float:
        return float(next(numbers))
    return kind(*(nested(field, numbers) for field in kind.__annotations__.values()))


def random_value(kind, generator):
    return nested(kind, generator.normal(size=ctypes.sizeof(ctype(kind)) // 8))


def vec3(numbers):
    return nested(Vec3, numbers)


def conjunction_record(conjunction):
    """The flight record of an `orbits.Conjunction`."""
    return Conjunction(
        nested(State, conjunction.primary),
        nested(State, conjunction.secondary),
        tuple(conjunction.covariance[np.triu_indices(3)]),
        conjunction.hbr,
    )


def loaded(conjunction, planner=None, **settings):
    """A planner that holds a request; by default for the greedy method, with all the time it needs."""
    planner = planner or Planner()
    defaults = {
        "accel_m_s2": ACCEL_M_S2,
        "horizon_orbits": 8,
        "nodes_per_orbit": 120,
        "method": Method.GREEDY,
    }
    planner.request.conjunction = conjunction_record(conjunction)
    planner.request.settings = Settings(**defaults | settings)
    planner.request.time_left_s = UNLIMITED_S
    return planner


def solve(planner, compiled=host.compiled):
    """The compiled planner's answer to the request that it holds."""
    one = (type(planner.request.conjunction) * 1)(planner.request.conjunction)
    batch = exports.Batch(count=1, room=MAX_SEGMENTS, least_turn=math.inf)
    compiled(exports.plan_batch)(planner, batch, one, (exports.Answered * 1)(), b"")
    return planner.plan


def plan(conjunction, **settings):
    return solve(loaded(conjunction, **settings))


def segments(plan):
    """The burn as (start_s, end_s, direction_rtn), in time order."""
    return [plan.burn.segments[index] for index in range(plan.burn.first, MAX_SEGMENTS)]
