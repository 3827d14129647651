"""The bench: an application without a key runs on a simulated clock, and commands no real thrust.

The ground lends it a key for the session. That is how the same program that flies is replayed and
timed, on a board or an emulator, while one that holds a flight key refuses all of this.
"""

from flight.app.arcs import seconds, thrust_time_us
from flight.app.gauge import NO_READING, Reading
from flight.app.ports import ThrustCommand, Thruster
from flight.app.saved import Saved
from flight.app.times import MAX_TIME_US
from flight.dynamics.burn import Burn, Segment
from flight.language import I64, U32, Record, bytes_of, clear, copy_shared, offset, onboard, size_of
from flight.limits import MAX_SEGMENTS
from flight.link.checksums import crc32
from flight.link.extensions import MAX_DROPOUTS, Faults
from flight.link.packets import Commands, Reports
from flight.link.payloads import Refusal, Windows, released
from flight.planning.planner import make_plan
from flight.planning.workspace import Planner

SEGMENTS_AT, SEGMENT_BYTES, BURN_BYTES = offset(Burn, "segments"), size_of(Segment), size_of(Burn)


class SimulatedThruster(Record):
    faulty: bool  # otherwise it is perfect, and says nothing
    faults: Faults
    status: Thruster


class Bench(Record):
    provisioned: bool
    running: bool
    until_us: I64
    due_us: I64  # the simulated time of the next step
    request_id: U32  # of the command that is running
    thruster: SimulatedThruster
    windows: Windows
    step_was_work: bool
    last_step_ns: I64
    longest_step_ns: I64


@onboard
def try_plan(
    planner: Planner, commands: Commands, extended: bool, windows: Windows, reports: Reports
) -> None:
    """Answer the `plan` command, or `plan_2`."""
    request, out, plan = planner.request, reports.plan_result, planner.plan
    clear(request)
    copy_shared(request, commands.plan_2.trial if extended else commands.plan)
    if extended:
        copy_shared(request.settings, commands.plan_2.options)
        copy_shared(request.covariances, commands.plan_2.covariances)
    request.windows.count, request.windows.spans = windows.count, windows.spans
    make_plan(planner)
    copy_shared(out.summary, plan.summary)
    out.summary.status, out.segments = released(plan.summary.status), MAX_SEGMENTS - plan.burn.first
    out.segments_crc = crc32(bytes_of(plan.burn), SEGMENTS_AT + SEGMENT_BYTES * plan.burn.first, BURN_BYTES)
    copy_shared(reports.plan_detail, plan.summary)


@onboard
def set_faults(thruster: SimulatedThruster, faults: Faults) -> Refusal:
    sound, last_us = abs(faults.thrust_error) < 1.0 and faults.dropout_count <= MAX_DROPOUTS, -MAX_TIME_US
    for index in range(faults.dropout_count if sound else 0):
        start_us, end_us = faults.dropouts[index]
        sound, last_us = sound and last_us <= start_us < end_us < MAX_TIME_US, end_us
    if sound:
        thruster.faults, thruster.faulty = faults, True
    return Refusal.NONE if sound else Refusal.OUT_OF_RANGE


@onboard
def _firing_us(faults: Faults, command: ThrustCommand, start_us: int, end_us: int) -> int:
    total_us = thrust_time_us(command.arcs, command.count, start_us, end_us)
    for index in range(faults.dropout_count):
        off_us, on_us = faults.dropouts[index]
        total_us -= thrust_time_us(command.arcs, command.count, max(start_us, off_us), min(end_us, on_us))
    return total_us


@onboard
def fire_until(thruster: SimulatedThruster, saved: Saved, time_us: int) -> Reading:
    """Fly the commanded arcs from the saved time on, and bring the status up to date."""
    status, faults = thruster.status, thruster.faults
    if not thruster.faulty:
        return NO_READING
    fired_us = _firing_us(faults, saved.commanded, saved.time_us, time_us)
    status.known, status.odometer_us = True, saved.odometer_us + fired_us
    status.firing = _firing_us(faults, saved.commanded, time_us - 1, time_us) > 0
    accel_m_s2 = (1.0 + faults.thrust_error) * saved.parameters.settings.accel_m_s2
    return Reading(True, saved.gauge.last_m_s + accel_m_s2 * seconds(fired_us))
