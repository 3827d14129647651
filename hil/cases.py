"""Conjunctions of our own making, and the requests that a campaign makes of the planner."""

import math
import random
from dataclasses import replace
from typing import NamedTuple

from flight.dynamics.orbit import MU_M3_S2, State, rtn_axes
from flight.numerics.vectors import Vec3, combine, cross, unit
from ground.api.conjunction import Body, Conjunction
from ground.api.settings import Settings
from ground.coordinates.times import Instant
from ground.kernel.bench import host_plan, without_curvature
from ground.kernel.orbits import state_of
from ground.kernel.planner import Request, request_of
from ground.planning.windows import forbidden_spans

BUNDLED_CASES = 40
TCA = Instant.parse("2027-03-18T12:00:00")


class Case(NamedTuple):
    name: str
    kind: str
    """The method or `curved`, which name its budget; or `worst`, which only steps are held to."""
    request: Request


def orbit(perigee_m: float, eccentricity: float, inclination: float, anomaly: float) -> State:
    """Perigee is on the x axis. Angles are in radians."""
    latus_m, cos, sin = perigee_m * (1 + eccentricity), math.cos(anomaly), math.sin(anomaly)
    toward, across = Vec3(1.0, 0.0, 0.0), Vec3(0.0, math.cos(inclination), math.sin(inclination))
    return State(
        latus_m / (1 + eccentricity * cos) * (cos * toward + sin * across),
        math.sqrt(MU_M3_S2 / latus_m) * ((eccentricity + cos) * across - sin * toward),
    )


def crossing(
    name: str, satellite: State, angle: float, miss_m: tuple[float, float], sigmas_m: Vec3
) -> Conjunction:
    """An object whose path is turned by `angle` about the vertical. Both have the same RTN sigmas."""
    radial, transverse, normal = rtn_axes(satellite)
    speed_m_s = math.hypot(*satellite.velocity_m_s)
    velocity = speed_m_s * (math.cos(angle) * transverse + math.sin(angle) * normal)
    sideways = unit(cross(satellite.velocity_m_s - velocity, radial))
    upward = unit(cross(sideways, satellite.velocity_m_s - velocity))
    position = satellite.position_m - miss_m[0] * upward - miss_m[1] * sideways
    covariance = (sigmas_m.x**2, 0.0, sigmas_m.y**2, 0.0, 0.0, sigmas_m.z**2)
    ours = Body((*satellite.position_m,), (*satellite.velocity_m_s,), covariance, "SATELLITE")
    return Conjunction(
        name, ours, Body((*position,), (*velocity,), covariance, name), 15.0, tca=TCA, created=TCA - 86_400
    )


def neighbour(name: str, satellite: State, apart_rtn_m: Vec3, drift_rtn_m_s: Vec3) -> Conjunction:
    """A slow encounter, with 6×6 covariances."""
    axes = rtn_axes(satellite)
    other = satellite + State(combine(apart_rtn_m, axes), combine(drift_rtn_m_s, axes))
    sigmas = (10.0, 100.0, 10.0, 0.1, 0.01, 0.01)
    covariance = tuple(sigmas[row] ** 2 * (row == column) for row in range(6) for column in range(row + 1))
    ours, theirs = (
        Body((*state.position_m,), (*state.velocity_m_s,), covariance, label)
        for state, label in ((satellite, "SATELLITE"), (other, name))
    )
    return Conjunction(name, ours, theirs, 15.0, tca=TCA, created=TCA - 86_400)


def bundled(count: int) -> list[Conjunction]:
    """Low orbits, with the spread of crossing angles and covariances that real alerts have."""
    draw = random.Random(1).uniform
    conjunctions = []
    for index in range(count):
        satellite = orbit(draw(6.85e6, 7.2e6), draw(0, 0.002), draw(0.5, 1.8), draw(0, math.tau))
        sigmas_m = Vec3(draw(5, 60), draw(100, 1500), draw(5, 40))
        miss_m = draw(-1, 1) * sigmas_m.x, draw(-100, 100)
        conjunctions.append(crossing(f"bundled-{index + 1}", satellite, draw(0.3, 3.1), miss_m, sigmas_m))
    return conjunctions


def request_for(conjunction: Conjunction, settings: Settings) -> Request:
    """Without a clock: the whole horizon is open. It goes by the straight line unless a model is named."""
    request = request_of(conjunction, settings, forbidden_spans(conjunction, settings))
    return request if _is_curved(settings) else without_curvature(request)


def _is_curved(settings: Settings) -> bool:
    return settings.pc_model in ("both", "curved")


def _case(conjunction: Conjunction, settings: Settings) -> Case:
    """A slow encounter or a return is solved over many steps in flight, so only those have a budget."""
    request, kind = request_for(conjunction, settings), "curved" if _is_curved(settings) else settings.method
    unbounded = settings.return_to or (_is_curved(settings) and host_plan(request).detail.slow)
    return Case(
        f"{conjunction.id}, {kind}, {'miss' if settings.miss else 'pc'}",
        "worst" if unbounded else kind,
        request,
    )


def cases_of(conjunction: Conjunction, variants: list[Settings]) -> list[Case]:
    return [_case(conjunction, settings) for settings in variants]


def sample(groups: list[list[Case]], count: int) -> list[list[Case]]:
    """Half are the conjunctions with the longest burns, variant by variant; the rest are evenly spread."""
    if count >= len(groups):
        return groups
    leads_s = [[host_plan(case.request).result.summary.lead_time_s for case in group] for group in groups]
    rankings = [
        sorted(range(len(groups)), key=column.__getitem__, reverse=True)
        for column in zip(*leads_s, strict=True)
    ]
    by_length = list(dict.fromkeys(index for rank in zip(*rankings, strict=True) for index in rank))
    longest, rest = by_length[: (count + 1) // 2], sorted(by_length[(count + 1) // 2 :])
    spread = [rest[turn * len(rest) // (count // 2)] for turn in range(count // 2)]
    return [groups[index] for index in sorted(longest + spread)]


def every_constraint(**changes: object) -> Settings:
    """Both targets, a margin, a warm-up, eclipses and the most windows that a satellite holds."""
    windows = [f"{900 * index + 400}/{900 * index + 250}" for index in range(32)]
    settings = Settings(
        accel=3.75e-4,
        pc=1e-7,
        miss=1500,
        trigger_pc=1e-6,
        thrust_margin=0.1,
        warm_up=60,
        no_thrust=windows,
        no_eclipse_thrust=True,
        horizon=16,
        nodes_per_orbit=64,
    )
    return replace(settings, **changes)  # type: ignore[arg-type]


LOW = crossing("low", orbit(6.9e6, 0.001, 1.7, 0.6), 2.0, (10, 60), Vec3(20.0, 300.0, 15.0))
ECCENTRIC = crossing("eccentric", orbit(6.9e6, 0.89, 0.5, 0.3), 2.0, (10, 60), Vec3(20.0, 300.0, 15.0))
PINPOINT = crossing("pinpoint", orbit(6.9e6, 0.001, 1.7, 0.6), 2.0, (10, 10), Vec3(0.0012, 0.0012, 0.0012))
"""The narrowest covariance that is not clipped, which makes the longest integrals."""
SLOW = neighbour("slow", state_of(LOW.primary), Vec3(10.0, 40.0, 0.0), Vec3(0.0, 0.0, 0.5))


def worst_cases() -> list[Case]:
    """The planner's corners, for comparing bits."""
    requests = {
        "every constraint": (LOW, every_constraint()),
        "least fuel, held": (LOW, every_constraint(method="fuel", attitude="tangential", lead=20_000)),
        "full horizon": (LOW, Settings(accel=1e-9, method="greedy", horizon=16, nodes_per_orbit=64)),
        "eccentric": (ECCENTRIC, Settings(accel=1e-5, attitude="fixed")),
        "pinpoint": (PINPOINT, Settings(accel=3.75e-4)),
        "curved, every constraint": (LOW, every_constraint(pc_model="both")),
        "slow": (SLOW, Settings(accel=3.75e-4, pc_model="both")),
        "reserve and slew limit": (LOW, Settings(accel=1e-4, reserve=60, max_slew=0.01)),
        "return": (LOW, Settings(accel=3.75e-4, return_to="orbit")),
    }
    return [Case(name, "worst", request_for(*given)) for name, given in requests.items()]
