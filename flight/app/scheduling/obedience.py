"""What new parameters do to the standing schedule: only the thrust that they forbid is taken out.

Whether the rest is still safe is for the solver to find, and meanwhile it goes on.
"""

from flight.app.arcs import copy_span, delta_v_m_s, length_us, remove_owner, seconds, vector
from flight.app.events import horizon_us
from flight.app.saved import Parameters, Saved, Schedule, Settings
from flight.app.scheduling.windows import enforce_windows
from flight.app.scheduling.work import allowance_m_s
from flight.app.times import NEVER_US, SECOND_US
from flight.dynamics.burn import Segment
from flight.dynamics.slew import may_follow
from flight.language import clear, inlined, onboard, outlined
from flight.limits import MAX_EVENTS
from flight.link.extensions import RETURN_OWNER
from flight.link.payloads import Arc, Thrust
from flight.numerics.vectors import dot
from flight.planning.records import Attitude, ReturnTo

HOLD_US = 60 * SECOND_US
"""Time enough to plan again, so that a turn which is now forbidden does not let the thruster go cold."""


@onboard
def _rescale(schedule: Schedule, factor: float) -> None:
    for index in range(schedule.count):
        arc = schedule.arcs[index]
        r, t, n = factor * vector(arc.thrust)
        schedule.arcs[index] = Arc(arc.start_us, arc.end_us, Thrust(r, t, n), arc.owner)


@inlined
def _segment(arc: Arc, epoch_us: int) -> Segment:
    return Segment(seconds(arc.start_us - epoch_us), seconds(arc.end_us - epoch_us), vector(arc.thrust))


@onboard
def _arcs_that_point_as_allowed(schedule: Schedule, settings: Settings) -> int:
    """How many, before the first that does not."""
    for index in range(schedule.count):
        arc, last = schedule.arcs[index], schedule.arcs[max(index - 1, 0)]
        ours, theirs = _segment(arc, arc.start_us), _segment(last, arc.start_us)
        turn = ours.direction_rtn - theirs.direction_rtn
        turns = last.end_us == arc.start_us and last.owner == arc.owner and dot(turn, turn) > 0.0
        if (
            (
                settings.attitude == Attitude.TANGENTIAL
                and (arc.thrust.r_m_s2 != 0.0 or arc.thrust.n_m_s2 != 0.0)
            )
            or (settings.attitude == Attitude.FIXED and turns)
            or (index > 0 and not may_follow(theirs, ours, settings.max_slew_rad_s))
        ):
            return index
    return schedule.count


@onboard
def _hold_after(schedule: Schedule, count: int) -> None:
    """Keep so many arcs. The last goes on for a while in place of those that followed it without a break."""
    if count > 0:
        start_us, end_us, thrust, owner = schedule.arcs[count - 1]
        until_us = end_us + HOLD_US
        for index in range(count, schedule.count):
            arc = schedule.arcs[index]
            end_us = min(arc.end_us, until_us) if arc.start_us == end_us and arc.owner == owner else end_us
        schedule.arcs[count - 1] = Arc(start_us, end_us, thrust, owner)
    schedule.count = count


@onboard
def _starts_as_allowed(saved: Saved) -> bool:
    first_us, earliest_us = NEVER_US, -NEVER_US
    for index in range(MAX_EVENTS):
        event = saved.events[index]
        if event.number != 0 and event.served and event.alert.tca_us < first_us:
            first_us = event.alert.tca_us
            earliest_us = first_us - horizon_us(event, saved.parameters.settings)
    return saved.schedule.count == 0 or saved.schedule.arcs[0].start_us >= earliest_us


@onboard
def _cut_to_limit(saved: Saved) -> None:
    schedule, left_m_s = saved.schedule, allowance_m_s(saved, 0) / (1.0 + saved.gauge.excess)
    for index in range(schedule.count):
        arc = schedule.arcs[index]
        if delta_v_m_s(arc) > left_m_s:
            until_us = arc.start_us + int(length_us(arc) * (left_m_s / delta_v_m_s(arc)))
            copy_span(schedule, schedule, -NEVER_US, until_us)
            return
        left_m_s -= delta_v_m_s(arc)


@outlined
def take_parameters(saved: Saved, new: Parameters) -> None:
    schedule, old, settings = saved.schedule, saved.parameters, new.settings
    copy_span(schedule, schedule, saved.time_us, NEVER_US)
    if saved.configured and settings.accel_m_s2 != old.settings.accel_m_s2:
        _rescale(schedule, settings.accel_m_s2 / old.settings.accel_m_s2)
        clear(saved.gauge)
    if settings.return_to == ReturnTo.NOWHERE or (new.no_eclipse_thrust and not old.no_eclipse_thrust):
        remove_owner(schedule, RETURN_OWNER)
    turned = (
        settings.attitude != old.settings.attitude or settings.max_slew_rad_s != old.settings.max_slew_rad_s
    )
    nearer = settings.lead_s != old.settings.lead_s or settings.horizon_orbits < old.settings.horizon_orbits
    saved.parameters, saved.configured = new, True
    if turned:
        _hold_after(schedule, _arcs_that_point_as_allowed(schedule, settings))
    if nearer and not _starts_as_allowed(saved):
        schedule.count = 0
    enforce_windows(saved)
    _cut_to_limit(saved)
