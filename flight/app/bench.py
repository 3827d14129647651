"""The bench: an application without a key runs on a simulated clock, and commands no real thrust.

The ground lends it a key for the session. That is how the same program that flies is replayed and
timed, on a board or an emulator, while one that holds a flight key refuses all of this.
"""

from flight.app.ports import Thruster
from flight.dynamics.burn import Burn, Segment
from flight.language import I64, U32, Record, bytes_of, clear, copy_shared, offset, onboard, size_of
from flight.limits import MAX_SEGMENTS
from flight.link.checksums import crc32
from flight.link.packets import Commands, Reports
from flight.link.payloads import Windows, released
from flight.planning.planner import make_plan
from flight.planning.workspace import Planner

SEGMENTS_AT, SEGMENT_BYTES, BURN_BYTES = offset(Burn, "segments"), size_of(Segment), size_of(Burn)


class Bench(Record):
    provisioned: bool
    running: bool
    until_us: I64
    due_us: I64  # the simulated time of the next step
    request_id: U32  # of the command that is running
    no_feedback: Thruster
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
