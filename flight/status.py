"""How a request ended, and the one table that puts it in words."""

from enum import IntEnum

from flight.limits import MAX_ECCENTRICITY, MAX_NODES, MAX_ORBITS


class Status(IntEnum):
    WORKING = 0
    SAFE = 1
    PLANNED = 2
    TOO_LATE = 3
    UNREACHABLE = 4
    TOO_SLOW = 5
    TOO_LONG = 6
    NOT_FINITE = 7
    INSIDE_EARTH = 8
    BAD_ORBIT = 9
    NO_ENCOUNTER = 10
    NO_THRUST = 11
    BAD_SETTINGS = 12
    NO_COVARIANCE = 13
    NO_RADIUS = 14
    DOES_NOT_FIT = 15
    BAD_COVARIANCE = 16
    OPEN_ORBIT = 17
    UNSETTLED = 18


STATUS_TEXT = {
    Status.WORKING: "the planner has not finished",
    Status.SAFE: "no burn is needed",
    Status.PLANNED: "the burn reaches the target",
    Status.TOO_LATE: "the latest start has passed",
    Status.UNREACHABLE: "no burn within the horizon and constraints reaches the target",
    Status.TOO_SLOW: "the relative speed is below 20 m/s, too slow for the short-encounter model",
    Status.TOO_LONG: "the encounter lasts too long for the short-encounter model",
    Status.NOT_FINITE: "a state, covariance or radius is not a finite number of a physical size",
    Status.INSIDE_EARTH: "an object, or the satellite's perigee, is inside the Earth",
    Status.BAD_ORBIT: f"the satellite's orbit has an eccentricity above {MAX_ECCENTRICITY}",
    Status.NO_ENCOUNTER: "the states have no closest approach near the stated TCA",
    Status.NO_THRUST: "the thrust acceleration is not above zero",
    Status.BAD_SETTINGS: "a setting is out of range, or contradicts another",
    Status.NO_COVARIANCE: "a probability needs a position covariance",
    Status.NO_RADIUS: "a probability needs a hard-body radius",
    Status.DOES_NOT_FIT: f"the plan does not fit in {MAX_NODES} nodes and {MAX_ORBITS} orbits",
    Status.BAD_COVARIANCE: "a 6×6 covariance is missing or not positive definite, and curved orbits need it",
    Status.OPEN_ORBIT: "an orbit is open or nearly so, and the curved-orbit probability needs two ellipses",
    Status.UNSETTLED: "the iteration on curved orbits did not settle",
}
