"""Thrust as the planner's burn, in seconds from an epoch, and back as the schedule's arcs."""

from flight.app.arcs import clipped, copy_span, first_after, length_us, microseconds, seconds, vector
from flight.app.saved import MAX_ARCS, Saved
from flight.app.times import NEVER_US
from flight.dynamics.burn import Burn, Segment, end_at
from flight.dynamics.track import first_after as first_segment_after
from flight.language import I64, Array, Value, inlined, onboard, outlined
from flight.limits import MAX_SEGMENTS
from flight.link.payloads import Arc, Thrust


class Frame(Value):
    """How a burn stands to the on-board time."""

    epoch_us: I64  # its time zero
    past_us: I64  # it has the flown thrust from here on
    fixed_us: I64  # and the schedule's until here; what follows is new


@outlined
def _push(burn: Burn, arcs: Array[Arc], count: int, span: Frame, accel_m_s2: float) -> bool:
    """Put the arcs within a span before the burn's thrust. False if there is no room for them all."""
    for index in range(count - 1, first_after(arcs, count, span.past_us) - 1, -1):
        arc = clipped(arcs[index], span.past_us, span.fixed_us)
        if length_us(arc) > 0:
            if burn.first == 0:
                return False
            burn.first -= 1
            burn.segments[burn.first] = Segment(
                seconds(arc.start_us - span.epoch_us),
                seconds(arc.end_us - span.epoch_us),
                vector(arc.thrust) * (1.0 / accel_m_s2),
            )
    return True


@outlined
def prepend_fixed(burn: Burn, saved: Saved, frame: Frame) -> bool:
    """Put what is flown or stands before the burn's new thrust. False if there is no room for it all."""
    epoch_us, past_us, fixed_us = frame
    schedule, ledger, accel_m_s2 = saved.schedule, saved.ledger, saved.parameters.settings.accel_m_s2
    now_us = min(saved.time_us, fixed_us)
    fits = _push(burn, schedule.arcs, schedule.count, Frame(epoch_us, now_us, fixed_us), accel_m_s2)
    accel_m_s2 *= 1.0 + saved.gauge.planned_excess  # the schedule is nominal, and the ledger is as it was
    return fits and _push(burn, ledger.arcs, ledger.count, Frame(epoch_us, past_us, now_us), accel_m_s2)


@outlined
def _new_arc(burn: Burn, index: int, frame: Frame, accel_m_s2: float, owner: int) -> Arc:
    start_s, end_s, direction_rtn = burn.segments[index]
    r, t, n = accel_m_s2 * direction_rtn
    start_us, end_us = frame.epoch_us + microseconds(start_s), frame.epoch_us + microseconds(end_s)
    return clipped(Arc(start_us, end_us, Thrust(r, t, n), owner), frame.fixed_us, NEVER_US)


@inlined
def first_new(burn: Burn, frame: Frame) -> int:
    return first_segment_after(burn, seconds(frame.fixed_us - frame.epoch_us))


@outlined
def new_thrust(burn: Burn, frame: Frame) -> tuple[int, int]:
    """When the new thrust starts, and how long it lasts in all."""
    start_us, total_us = NEVER_US, 0
    for index in range(first_new(burn, frame), MAX_SEGMENTS):
        arc = _new_arc(burn, index, frame, 1.0, 0)
        if length_us(arc) > 0:
            start_us, total_us = min(start_us, arc.start_us), total_us + length_us(arc)
    return start_us, total_us


@onboard
def cut_to(burn: Burn, frame: Frame, allowed_s: float) -> None:
    """Keep only this much of the new thrust, from its start."""
    kept = first_new(burn, frame)
    for index in range(kept, MAX_SEGMENTS):
        start_s, end_s, direction_rtn = burn.segments[index]
        if allowed_s > 0.0:
            burn.segments[index], kept = (
                Segment(start_s, min(end_s, start_s + allowed_s), direction_rtn),
                kept + 1,
            )
        allowed_s -= end_s - start_s
    end_at(burn, kept)


@outlined
def commit(saved: Saved, burn: Burn, frame: Frame, owner: int) -> None:
    """Replace the schedule, from where it is not fixed, with the new thrust."""
    schedule = saved.schedule
    copy_span(schedule, schedule, saved.time_us, frame.fixed_us)
    for index in range(first_new(burn, frame), MAX_SEGMENTS):
        arc = _new_arc(burn, index, frame, saved.parameters.settings.accel_m_s2, owner)
        arc = clipped(arc, saved.time_us, NEVER_US)
        if length_us(arc) > 0 and schedule.count < MAX_ARCS:
            schedule.arcs[schedule.count] = arc
            schedule.count += 1
    saved.unsaved = True
