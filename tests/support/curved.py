"""A seeded case as the product reads and plans it."""

import tempfile
from functools import cache

import ground
from tests.support import families

ACCEL = 3.75e-4


@cache
def conjunction_of(case):
    with tempfile.TemporaryDirectory() as folder:
        (conjunction,) = ground.read(families.write(case, folder))
    return conjunction


def planned(case, **options):
    return ground.plan(conjunction_of(case), ground.Settings(accel=ACCEL, **options))


def codes(plan):
    return [notice.code for notice in plan.warnings]
