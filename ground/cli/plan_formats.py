"""Plans for programs: JSON lines and CSV."""

import csv
import json
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from operator import add

from ground.api.results import EXIT_CODES, Plan, stamp
from ground.outputs.wording import printable

COLUMNS = (
    *("id", "status", "lead_time_s", "delta_v_m_s", "tca", "start", "wait_s", "hbr_m"),
    *("before_miss_m", "before_pc", "verified_miss_m", "verified_pc", "max_slew_deg_s", "warnings", "reason"),
    *("before_pc_curved", "verified_pc_curved", "decided_by"),
    *("drift_m_per_day", "return_delta_v_m_s"),
)
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


@dataclass(frozen=True, slots=True)
class Printed:
    """What some plans put on standard output and on standard error."""

    out: str
    err: str
    exit_code: int
    count: int

    def __len__(self) -> int:
        return self.count


def printed(plans: Sequence[Plan], line: Callable[[Plan], str], merged: bool) -> Printed:
    """If `merged`, the two streams are one, and a plan's diagnosis goes out just before its line."""
    lines, remarks = list(map(line, plans)), list(map(diagnosis, plans))
    if merged:
        lines, remarks = list(map(add, remarks, lines)), []
    code = max(EXIT_CODES[plan.status] for plan in plans)
    return Printed("".join(lines), "".join(remarks), code, len(plans))


def diagnosis(plan: Plan) -> str:
    """The lines for standard error: the reason for a rejection, and the warnings."""
    lines = [f"rejected: {plan.reason}"] if plan.status == "rejected" else []
    lines += [f"warning: {plan.id}: {notice.message} [{notice.code}]" for notice in plan.warnings]
    return "".join([printable(line) + "\n" for line in lines])


def json_line(plan: Plan) -> str:
    return json.dumps(plan.as_dict(), allow_nan=False) + "\n"


def text_cell(text: str | None) -> str | None:
    """An apostrophe stops a spreadsheet from running a name as a formula."""
    return "'" + text if text and text.startswith(FORMULA_STARTS) else text


class _Echo:
    """A file whose `write` gives back the text, which a CSV writer then returns."""

    write = staticmethod(str)


csv_line: Callable[[Iterable[object]], str] = csv.writer(_Echo, lineterminator="\n").writerow


def csv_cells(plan: Plan) -> tuple[object, ...]:
    before, after = plan.before, plan.verified
    return (
        text_cell(plan.id),
        plan.status,
        plan.lead_time_s,
        plan.delta_v_m_s,
        stamp(plan.tca),
        stamp(plan.start),
        plan.wait_s,
        plan.hbr_m,
        before and before.miss_m,
        before and before.pc,
        after and after.miss_m,
        after and after.pc,
        plan.max_slew_deg_s,
        " ".join([notice.code for notice in plan.warnings]),
        text_cell(plan.reason),
        before and before.pc_curved,
        after and after.pc_curved,
        plan.decided_by,
        plan.drift_m_per_day,
        plan.return_delta_v_m_s,
    )


def csv_row(plan: Plan) -> str:
    return csv_line(csv_cells(plan))
