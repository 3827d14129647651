"""The planner for C: from the published records to the working ones, and back."""

from flight.language import clear, copy_shared, onboard, outlined
from flight.library.records import Planner, Planner2
from flight.limits import MAX_SEGMENTS
from flight.planning.planner import make_plan


@outlined
def _answer(planner: Planner) -> int:
    given, request, answer = planner.request, planner.working.request, planner.working.plan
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


@onboard
def plan(planner: Planner) -> int:
    """Answer `planner.request` in `planner.plan`. Returns a `Status`."""
    clear(planner.working.request.settings)
    return _answer(planner)


@onboard
def plan_2(whole: Planner2) -> int:
    """The same on curved orbits, or with a return, which is the last `detail.return_segments` of the burn."""
    working = whole.planner.working
    clear(working.request.settings)
    copy_shared(working.request.settings, whole.options)
    copy_shared(working.request.covariances, whole.covariances)
    status = _answer(whole.planner)
    clear(whole.detail)
    copy_shared(whole.detail, working.plan.summary)
    return status
