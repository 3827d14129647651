"""The capacities and ranges that the flight planner is built for."""

from flight.limits import (
    MAX_ACCEL_M_S2,
    MAX_DISTANCE_M,
    MAX_EVENTS,
    MAX_NODES,
    MAX_NODES_PER_ORBIT,
    MAX_ORBITS,
    MAX_RADIUS_M,
    MAX_SEGMENTS,
    MAX_WINDOWS,
    MIN_NODES_PER_ORBIT,
    MIN_PC,
    UNLIMITED_S,
)

__all__ = [
    "MAX_ACCEL_M_S2",
    "MAX_DISTANCE_M",
    "MAX_EVENTS",
    "MAX_NODES",
    "MAX_NODES_PER_ORBIT",
    "MAX_ORBITS",
    "MAX_RADIUS_M",
    "MAX_SEGMENTS",
    "MAX_WINDOWS",
    "MIN_NODES_PER_ORBIT",
    "MIN_PC",
    "UNLIMITED_S",
]
