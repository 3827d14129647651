"""Exports for on-board functions that take or give values, which a test cannot pass to compiled code."""

from flight.app.ledger import record
from flight.app.saved import Ledger
from flight.dynamics.burn import Burn
from flight.dynamics.slew import keeps_to
from flight.language import Record, member, onboard
from flight.link.payloads import Arc, released
from flight.numerics.vectors import Vec2
from flight.planning.joint.obstacles import Obstacle, Obstacles, edge_toward, excess_at
from flight.status import Status


class Delivery(Record):
    ledger: Ledger
    arc: Arc


class Sounding(Record):
    obstacles: Obstacles
    obstacle: Obstacle
    position_m: Vec2


@onboard
def deliver(delivery: Delivery) -> None:
    record(delivery.ledger, delivery.arc, delivery.arc.start_us)


@onboard
def turns_in_time(burn: Burn, rate_rad_s: float) -> int:
    return 1 if keeps_to(burn, 0, rate_rad_s) else 0


@onboard
def as_released(status: int) -> int:
    return released(member(Status, status)).value


@onboard
def excess_at_edge(sounding: Sounding, excess: float) -> float:
    """It moves `position_m` along its ray to the edge."""
    obstacles, obstacle = sounding.obstacles, sounding.obstacle
    sounding.position_m = edge_toward(obstacles, obstacle, sounding.position_m, excess)
    return excess_at(obstacles, obstacle, sounding.position_m).value
