"""The burn's displacement, added to the operator's ephemeris."""

import math

from ground.api.settings import Settings
from ground.coordinates import frames
from ground.coordinates.frames import Vector
from ground.export import remarks
from ground.export.ephemeris.model import Changes, Ephemeris, Row
from ground.kernel.motion import propagate
from ground.kernel.orbits import State, Vec3, apply, combine, cross, dot, gravity, oblateness, rtn_axes
from ground.planning.track import Track

PHASE_PASSES = 2  # Of Newton's method, which starts from the row before.
_SPIN_RAD_S = Vec3(0.0, 0.0, frames.EARTH_ROTATION_RAD_S)


def changes(track: Track, ephemeris: Ephemeris) -> Changes:
    """The burnt values of each row from ignition on, in the row's own frame."""
    displacer = _Displacer(track)
    rows = [row for stretch in ephemeris.stretches for row in stretch.rows]
    return {
        row: tuple(old + change for old, change in zip(row.values, displacer.change(row), strict=True))
        for row in sorted(rows, key=lambda row: row.time)
        if track.arcs and row.time - track.tca >= track.start_s
    }


def origin(settings: Settings, track: Track) -> str:
    if not track.arcs:
        return "This is the operator's ephemeris, with every value as it was."
    return (
        "This is the operator's ephemeris plus the burn's displacement, which was found by "
        f"{remarks.model(settings)}. Any covariance is unchanged, so it leaves out the burn's own error."
    )


class _Displacer:
    """Carries burnt minus unburnt from our orbit to the operator's, for rows in time order.

    The two orbits part by hundreds of kilometres in days, mostly along the track. So the displacement
    is taken where our satellite passes the row's place, and keeps its components in RTN axes.
    """

    def __init__(self, track: Track) -> None:
        self.track, self.ahead_s = track, 0.0

    def change(self, row: Row) -> tuple[float, ...]:
        """What to add to each of the row's values."""
        theirs, time_s = row.inertial(), row.time - self.track.tca
        unburnt, burnt = self._in_phase(theirs, time_s)
        our_axes, their_axes = rtn_axes(unburnt), rtn_axes(theirs)

        def carried(vector: Vec3) -> Vec3:
            return combine(apply(our_axes, vector), their_axes)

        # Velocity is carried as seen from the turning axes, so that it stays the rate of the position.
        offset_m = burnt.position_m - unburnt.position_m
        seen_m_s = burnt.velocity_m_s - unburnt.velocity_m_s - cross(_turn_rad_s(unburnt), offset_m)
        offset_m = carried(offset_m)
        offset_m_s = carried(seen_m_s) + cross(_turn_rad_s(theirs), offset_m)
        position_m, velocity_m_s = (
            Vec3(*vector)
            for vector in frames.from_eme2000(row.frame, row.frame_time, _plain(offset_m), _plain(offset_m_s))
        )
        if len(row.values) == len((*position_m, *velocity_m_s)):
            return (*position_m, *velocity_m_s)

        moved = State(theirs.position_m + offset_m, theirs.velocity_m_s + offset_m_s)
        bulge_m2 = oblateness(self.track.dynamics)
        pull_m_s2 = gravity(moved.position_m, bulge_m2) - gravity(theirs.position_m, bulge_m2)
        push_m_s2 = combine(self.track.thrust_rtn_m_s2(time_s), rtn_axes(moved))
        rotation = frames.rotation_from_eme2000(row.frame, row.frame_time)
        accel_m_s2 = Vec3(*frames.rotate(rotation, _plain(pull_m_s2 + push_m_s2)))
        if row.frame == frames.ITRF:  # The Coriolis and centrifugal terms.
            accel_m_s2 = accel_m_s2 - cross(_SPIN_RAD_S, 2.0 * velocity_m_s + cross(_SPIN_RAD_S, position_m))
        return (*position_m, *velocity_m_s, *accel_m_s2)

    def _in_phase(self, theirs: State, time_s: float) -> tuple[State, State]:
        """Our two states at that time, coasted until the unburnt one is abreast of theirs."""
        dynamics = self.track.dynamics
        unburnt, burnt = self.track.at(time_s)
        for _ in range(PHASE_PASSES):
            ours = propagate(unburnt, self.ahead_s, dynamics)
            radial, transverse, normal = rtn_axes(ours)
            angle_rad = math.atan2(dot(theirs.position_m, transverse), dot(theirs.position_m, radial))
            self.ahead_s += angle_rad / dot(_turn_rad_s(ours), normal)
        return propagate(unburnt, self.ahead_s, dynamics), propagate(burnt, self.ahead_s, dynamics)


def _plain(vector: Vec3) -> Vector:
    return vector.x, vector.y, vector.z


def _turn_rad_s(state: State) -> Vec3:
    """The angular velocity of the RTN axes."""
    return (1.0 / dot(state.position_m, state.position_m)) * cross(*state)
