"""A planning request and its answer in the published forms: the C interface's, and the bench packets'."""

import zlib

from flight.aot.host import compiled
from flight.language import copy_shared
from flight.library import planning, records
from flight.link.payloads import PlanResult, Trial, Windows
from ground.kernel.planner import Request
from ground.kernel.segments import PackedSegments, segments_of


def library_request(request: Request) -> records.Request:
    published = records.Request(time_left_s=request.time_left_s, window_count=request.windows.count)
    for index in range(request.windows.count):
        published.windows[index] = request.windows.spans[index]
    copy_shared(published.conjunction, request.conjunction)
    copy_shared(published.settings, request.settings)
    return published


def bench_packets(request: Request) -> tuple[Windows, Trial]:
    """The payloads of the bench's `plan_windows` and `plan` commands."""
    windows, trial = Windows(request.windows.count), Trial()
    for index in range(request.windows.count):
        windows.spans[index] = request.windows.spans[index]
    copy_shared(trial, request)
    return windows, trial


def result_of(plan: records.Plan) -> PlanResult:
    """As the bench's `plan` command reports it."""
    segments = segments_of(plan.burn)
    result = PlanResult(segments=len(segments), segments_crc=zlib.crc32(PackedSegments.pack(segments)))
    copy_shared(result.summary, plan.summary)
    return result


def host_plan(request: Request) -> PlanResult:
    """What a bench must answer, bit for bit."""
    planner = records.Planner(library_request(request))
    compiled(planning.plan)(planner)
    return result_of(planner.plan)
