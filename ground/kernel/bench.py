"""A planning request and its answer in the published forms: the C interface's, and the bench packets'."""

import zlib

from flight.aot.host import compiled
from flight.language import Record, copy_shared, offset, size_of
from flight.library import planning, records
from flight.link.extensions import PlanDetail, Trial2
from flight.link.payloads import PlanResult, Windows, released
from flight.risk.conjunction import Curvature
from ground.kernel.planner import Request
from ground.kernel.segments import PackedSegments, segments_of

PLANNER_AT = offset(records.Planner2, "planner")
PLAN_AT = PLANNER_AT + offset(records.Planner, "plan")
ANSWER_BYTES = PLAN_AT + size_of(records.Plan)


class Result(Record):
    """`detail` is zero unless the request is extended."""

    result: PlanResult
    detail: PlanDetail


def is_extended(request: Request) -> bool:
    """Whether it takes `plan_2`."""
    own = request.settings
    return bool(own.curvature or own.return_to or own.reserve_s or own.max_slew_rad_s)


def without_curvature(request: Request) -> Request:
    request.settings.curvature = Curvature.IGNORED
    return request


def library_request(request: Request) -> bytes:
    """A `Planner2` as far as its answer."""
    whole = records.Planner2()
    published = whole.planner.request
    published.time_left_s, published.window_count = request.time_left_s, request.windows.count
    for index in range(request.windows.count):
        published.windows[index] = request.windows.spans[index]
    copy_shared(published.conjunction, request.conjunction)
    copy_shared(published.settings, request.settings)
    copy_shared(whole.options, request.settings)
    copy_shared(whole.covariances, request.covariances)
    return memoryview(whole).cast("B")[:PLAN_AT].tobytes()


def bench_packets(request: Request) -> tuple[Windows, Trial2]:
    """The payloads of the bench's `plan_windows` and `plan_2` commands."""
    windows, trial = Windows(request.windows.count), Trial2()
    for index in range(request.windows.count):
        windows.spans[index] = request.windows.spans[index]
    copy_shared(trial.trial, request)
    copy_shared(trial.options, request.settings)
    copy_shared(trial.covariances, request.covariances)
    return windows, trial


def result_of(memory: bytes) -> Result:
    """Of a `Planner2` as far as the end of its answer, as the bench reports it."""
    plan = records.Plan.from_buffer_copy(memory[PLAN_AT:])
    segments = segments_of(plan.burn)
    result = PlanResult(segments=len(segments), segments_crc=zlib.crc32(PackedSegments.pack(segments)))
    copy_shared(result.summary, plan.summary)
    result.summary.status = released(plan.summary.status)
    return Result(result, PlanDetail.from_buffer_copy(memory[offset(records.Planner2, "detail") :]))


def host_plan(request: Request) -> Result:
    """What a bench must answer, bit for bit."""
    whole = records.Planner2()
    memory = memoryview(whole).cast("B")
    memory[:PLAN_AT] = library_request(request)
    if is_extended(request):
        compiled(planning.plan_2)(whole)
    else:
        compiled(planning.plan)(whole.planner)
    return result_of(memory[:ANSWER_BYTES].tobytes())
