"""The planner for C: from the published records to the working ones, and back."""

from flight.language import clear, copy_shared, onboard
from flight.library.records import Planner
from flight.limits import MAX_SEGMENTS
from flight.planning.planner import make_plan


@onboard
def plan(planner: Planner) -> int:
    """Answer `planner.request` in `planner.plan`. Returns a `Status`."""
    given, request, answer = planner.request, planner.working.request, planner.working.plan
    clear(request.conjunction)
    clear(request.settings)
    copy_shared(request.conjunction, given.conjunction)
    copy_shared(request.settings, given.settings)
    request.time_left_s, request.sector = given.time_left_s, given.sector
    request.windows.count, request.windows.spans = given.window_count, given.windows
    status = make_plan(planner.working)
    clear(planner.plan.summary)
    copy_shared(planner.plan.summary, answer.summary)
    planner.plan.burn.first = answer.burn.first
    for index in range(answer.burn.first, MAX_SEGMENTS):
        planner.plan.burn.segments[index] = answer.burn.segments[index]
    return status.value
