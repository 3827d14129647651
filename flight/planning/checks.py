"""Refuses, by name, any request that the planner cannot answer. A NaN fails every test here."""

from flight.dynamics.orbit import EARTH_RADIUS_M, State, oblateness, shape
from flight.language import inlined, onboard, outlined
from flight.limits import (
    MAX_ACCEL_M_S2,
    MAX_DISTANCE_M,
    MAX_ECCENTRICITY,
    MAX_NODES_PER_ORBIT,
    MAX_ORBITS,
    MAX_RADIUS_M,
    MAX_SPEED_M_S,
    MAX_VARIANCE_M2,
    MAX_WINDOWS,
    MIN_NODES_PER_ORBIT,
    MIN_PC,
    SECTORS,
    UNLIMITED_S,
)
from flight.numerics.vectors import norm
from flight.planning.records import Method, Request, ReturnTo, Settings
from flight.risk.conjunction import Conjunction
from flight.risk.encounter import Encounter, meet
from flight.status import Status


@inlined
def _is_physical(state: State) -> bool:
    return norm(state.position_m) < MAX_DISTANCE_M and norm(state.velocity_m_s) < MAX_SPEED_M_S


@outlined
def check_conjunction(conjunction: Conjunction) -> Status:
    c = conjunction.covariance_m2
    size_m2 = abs(c.xx) + abs(c.xy) + abs(c.xz) + abs(c.yy) + abs(c.yz) + abs(c.zz)
    if not (_is_physical(conjunction.primary) and _is_physical(conjunction.secondary)):
        return Status.NOT_FINITE
    if not (size_m2 < MAX_VARIANCE_M2 and 0.0 <= conjunction.hbr_m < MAX_RADIUS_M):
        return Status.NOT_FINITE
    if min(norm(conjunction.primary.position_m), norm(conjunction.secondary.position_m)) < EARTH_RADIUS_M:
        return Status.INSIDE_EARTH
    orbit = shape(conjunction.primary)
    if orbit.perigee_m < EARTH_RADIUS_M:
        return Status.INSIDE_EARTH
    return Status.WORKING if orbit.eccentricity <= MAX_ECCENTRICITY else Status.BAD_ORBIT


@inlined
def _is_probability(pc: float) -> bool:
    return pc == 0.0 or MIN_PC <= pc < 1.0


@outlined
def check_settings(settings: Settings) -> Status:
    if not settings.accel_m_s2 > 0.0:
        return Status.NO_THRUST
    if settings.horizon_orbits > MAX_ORBITS or settings.nodes_per_orbit > MAX_NODES_PER_ORBIT:
        return Status.DOES_NOT_FIT
    in_range = (
        settings.accel_m_s2 <= MAX_ACCEL_M_S2
        and 0.0 <= settings.miss_m < MAX_DISTANCE_M
        and _is_probability(settings.pc)
        and _is_probability(settings.trigger_pc)
        and 0.0 <= settings.thrust_margin < 1.0
        and 0.0 <= settings.lead_s <= UNLIMITED_S
        and 0.0 <= settings.warm_up_s <= UNLIMITED_S
        and 0.0 <= settings.reserve_s <= UNLIMITED_S
        and 0.0 <= settings.max_slew_rad_s <= UNLIMITED_S
        and settings.horizon_orbits > 0.0
        and settings.nodes_per_orbit >= MIN_NODES_PER_ORBIT
        and 0 <= settings.method.value <= 2
        and 0 <= settings.attitude.value <= 2
        and 0 <= settings.pc_model.value <= 1
        and 0 <= settings.dynamics.value <= 1
        and 0 <= settings.curvature.value <= 3
        and 0 <= settings.return_to.value <= 2
        and 0.0 <= settings.return_orbits <= MAX_ORBITS
    )
    consistent = (
        (settings.miss_m > 0.0 or settings.pc > 0.0)
        and not 0.0 < settings.trigger_pc < settings.pc
        and (settings.return_orbits > 0.0 or settings.return_to == ReturnTo.NOWHERE)
        and (settings.lead_s > 0.0 or settings.method != Method.FUEL)
        and (settings.method == Method.GREEDY or not settings.whole_intervals)
    )
    return Status.WORKING if in_range and consistent else Status.BAD_SETTINGS


@onboard
def check_request(request: Request) -> Status:
    """`WORKING` if the planner can take the request."""
    status = check_settings(request.settings)
    if status != Status.WORKING:
        return status
    if not 0 <= request.windows.count <= MAX_WINDOWS:
        return Status.DOES_NOT_FIT
    if not (0 <= request.sector <= SECTORS and abs(request.time_left_s) <= UNLIMITED_S):
        return Status.BAD_SETTINGS
    for index in range(request.windows.count):
        if (
            not -UNLIMITED_S
            <= request.windows.spans[index].start_s
            <= request.windows.spans[index].end_s
            <= UNLIMITED_S
        ):
            return Status.BAD_SETTINGS
    return check_conjunction(request.conjunction)


@onboard
def check_targets(encounter: Encounter, settings: Settings) -> Status:
    """`WORKING` if the encounter has what the targets are measured by."""
    if settings.pc > 0.0 or settings.trigger_pc > 0.0:
        if not encounter.has_covariance:
            return Status.NO_COVARIANCE
        if encounter.disc.radius_m == 0.0:
            return Status.NO_RADIUS
    return Status.WORKING


@onboard
def check_encounter(encounter: Encounter, conjunction: Conjunction, settings: Settings) -> Status:
    """Fill `encounter`. `WORKING` if the targets can be judged on it."""
    status = check_conjunction(conjunction)
    if status == Status.WORKING:
        status = meet(encounter, conjunction, oblateness(settings.dynamics))
    return check_targets(encounter, settings) if status == Status.WORKING else status
