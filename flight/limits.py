"""The capacities and ranges that the planner is built for."""

MAX_NODES = 1024
"""Grid intervals that one plan may use: 8 orbits at 120 nodes, or 16 at 64."""
MAX_ORBITS = 16
MIN_NODES_PER_ORBIT = 4
MAX_NODES_PER_ORBIT = 4096
MAX_WINDOWS = 64
"""32 of the operator's and an eclipse in each of 16 orbits, with room to spare."""
MAX_SEGMENTS = MAX_NODES + MAX_WINDOWS
"""A window inside an interval splits it in two."""
SECTORS = 8
"""The sides of the unsafe region that a burn can be asked to leave by."""
MAX_EVENTS = 24
"""That a satellite holds, and that one schedule keeps safe."""
MAX_ECCENTRICITY = 0.9
"""Bounds the number of steps that a perigee pass takes."""
MAX_ACCEL_M_S2 = 1.0
"""A tenth of gravity: beyond it, thrust is no small deviation to expand in."""
MIN_PC = 1e-30
"""The lowest probability at which the integral's accuracy is tested."""
UNLIMITED_S = 1e12
"""A time limit that never binds."""

# Far beyond any Earth orbit, and far short of overflow in any square or product.
MAX_DISTANCE_M = 1e10
MAX_SPEED_M_S = 1e6
MAX_VARIANCE_M2 = 1e20
MAX_RADIUS_M = 1e6
