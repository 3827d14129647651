"""Plans for programs: JSON lines and CSV."""

import csv
import json
import sys
from collections.abc import Iterable

from ground.api.results import Plan, stamp

COLUMNS = (
    *("id", "status", "lead_time_s", "delta_v_m_s", "tca", "start", "wait_s", "hbr_m"),
    *("before_miss_m", "before_pc", "verified_miss_m", "verified_pc", "max_slew_deg_s", "warnings", "reason"),
    *("before_pc_curved", "verified_pc_curved", "decided_by"),
    *("drift_m_per_day", "return_delta_v_m_s"),
)
FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_json(plans: Iterable[Plan]) -> None:
    for plan in plans:
        sys.stdout.write(json.dumps(plan.as_dict(), allow_nan=False) + "\n")


def text_cell(text: str | None) -> str | None:
    """An apostrophe stops a spreadsheet from running a name as a formula."""
    return "'" + text if text and text.startswith(FORMULA_STARTS) else text


def write_csv(plans: Iterable[Plan]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(COLUMNS)
    for plan in plans:
        before, after = plan.before, plan.verified
        writer.writerow(
            (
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
        )
