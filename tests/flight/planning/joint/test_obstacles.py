"""The joint planner's dangers: their edges, and which are kept when there are too many."""

import math

import pytest

from flight.aot.host import compiled
from flight.numerics.vectors import Vec2
from flight.planning.joint.obstacles import MAX_OBSTACLES, Kind, Obstacle, Obstacles, keep
from flight.risk.probability import Disc
from tests.support.handles import Sounding, excess_at_edge

RADIUS_M, SIGMA_M = 0.5, 100.0
PEAK = RADIUS_M**2 / (2 * SIGMA_M**2)
"""A small disc in a round cloud has a Pc of this times exp(−r²/2σ²)."""


def edge(kind, limit, ray):
    obstacle = Obstacle(kind=kind, disc=Disc(RADIUS_M, SIGMA_M, SIGMA_M), log_limit=math.log(limit))
    sounding = Sounding(obstacle=obstacle, position_m=Vec2(*ray))
    return compiled(excess_at_edge)(sounding, 0.0), sounding.position_m


@pytest.mark.parametrize("kind", [Kind.STRAIGHT, Kind.CHAN])
@pytest.mark.parametrize(("ray", "unit"), [((3, 4), (0.6, 0.8)), ((0, 0), (1, 0))])
def test_the_edge_is_where_pc_meets_its_limit_even_from_a_direct_hit(kind, ray, unit):
    excess, position = edge(kind, 1e-7, ray)
    distance_m = SIGMA_M * math.sqrt(2 * math.log(PEAK / 1e-7))
    assert excess == pytest.approx(0, abs=1e-3)
    assert tuple(position) == pytest.approx([distance_m * part for part in unit], rel=1e-3)


def test_a_danger_that_is_nowhere_over_its_limit_has_an_edge_just_off_its_centre():
    excess, position = edge(Kind.STRAIGHT, 10 * PEAK, (0, 1))
    assert excess == pytest.approx(-math.log(10), abs=0.01)
    assert 0 < position.y < 0.1 * SIGMA_M


def test_of_too_many_the_nearest_are_kept():
    obstacles, distances_m = Obstacles(), [100 + 10 * (7 * index % 61) for index in range(61)]
    for distance_m in distances_m:
        compiled(keep)(
            obstacles, Obstacle(kind=Kind.MISS, disc=Disc(50, 0, 0), position_m=Vec2(0, distance_m))
        )
    assert obstacles.count == MAX_OBSTACLES
    assert sorted(each.position_m.y for each in obstacles.items) == sorted(distances_m)[:MAX_OBSTACLES]
