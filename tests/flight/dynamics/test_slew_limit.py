"""Burns are made to turn no faster than a limit, as measured with NumPy."""

from itertools import pairwise

import numpy as np
import pytest

from flight.aot.host import compiled
from flight.dynamics.burn import Burn, Segment
from flight.dynamics.slew import coast_through_turns, turn_smoothly
from flight.limits import MAX_SEGMENTS
from flight.numerics.vectors import Vec3
from tests.support.handles import turns_in_time

RATE, STEP_S = np.radians(0.2), 10.0
AHEAD, BEHIND, UP, NONE = (0, 1, 0), (0, -1, 0), (1, 0, 0), (0, 0, 0)


def burn_of(directions):
    burn = Burn(first=MAX_SEGMENTS - len(directions))
    for index, direction in enumerate(directions):
        burn.segments[burn.first + index] = Segment(STEP_S * index, STEP_S * (index + 1), Vec3(*direction))
    return burn


def segments_of(burn):
    return [burn.segments[index] for index in range(burn.first, MAX_SEGMENTS)]


def angle(a, b):
    return np.arctan2(np.linalg.norm(np.cross(a, b)), np.dot(a, b))


def smoothed(wanted):
    burn = burn_of(wanted)
    compiled(turn_smoothly)(burn, burn.first, RATE)
    directions = np.array([segment.direction_rtn for segment in segments_of(burn)])
    assert np.linalg.norm(directions, axis=1) == pytest.approx(1)
    assert max(angle(*pair) for pair in pairwise(directions)) <= RATE * STEP_S
    assert compiled(turns_in_time)(burn, RATE)
    return directions


@pytest.mark.parametrize("goal", [UP, BEHIND, (0, -1, 0.1)])
def test_a_sudden_turn_is_spread_to_both_sides_of_its_moment(goal):
    wanted = [AHEAD] * 150 + [goal] * 150
    assert not compiled(turns_in_time)(burn_of(wanted), RATE)
    directions = smoothed(wanted)
    assert max(angle(directions[0], AHEAD), angle(directions[-1], goal)) < 1e-9
    assert angle(directions[150], AHEAD) == pytest.approx(angle(AHEAD, goal) / 2, abs=np.radians(10))


def test_a_burn_that_must_turn_at_once_starts_part_of_the_way_round():
    first = smoothed([AHEAD] * 3 + [UP] * 100)[0]
    assert min(angle(first, AHEAD), angle(first, UP)) > 3 * RATE * STEP_S


def test_a_direction_that_gains_nothing_keeps_the_one_before():
    assert smoothed([UP] * 5 + [NONE] * 5) == pytest.approx(np.array([UP] * 10))


def test_a_turn_that_is_slow_enough_is_left_alone():
    wanted = [(np.sin(turn), np.cos(turn), 0) for turn in 0.5 * RATE * STEP_S * np.arange(60)]
    assert smoothed(wanted) == pytest.approx(np.array(wanted))


def test_thrust_waits_for_as_long_as_a_turn_takes():
    burn = burn_of([AHEAD] * 5 + [UP] * 60)
    compiled(coast_through_turns)(burn, burn.first, RATE)
    segments = segments_of(burn)
    assert [segment.end_s for segment in segments[:5]] == [10, 20, 30, 40, 50]
    assert 90 / 0.2 <= segments[5].start_s - 50 <= 1.01 * 90 / 0.2
    assert segments[-1].end_s == 650
    assert all(a.end_s == b.start_s for a, b in pairwise(segments[5:]))
