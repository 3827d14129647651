"""`make soak`. To repeat one life: `python -m tests.soak --seed SEED --lives 1`."""

import argparse
import sys
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from flight.aot.translation import cores
from tests.soak.life import OPERATIONS, live


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.soak", description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="of the first life")
    parser.add_argument(
        "--lives", type=int, default=1_000_000 // OPERATIONS, help=f"of {OPERATIONS} operations"
    )
    parser.add_argument("--jobs", type=int, default=cores())
    options, began, tally, failures = parser.parse_args(), time.monotonic(), Counter(), 0
    with ProcessPoolExecutor(options.jobs) as pool:
        for job in [pool.submit(live, options.seed + index) for index in range(options.lives)]:
            if error := job.exception():
                failures += 1
                print(f"FAILED: {error!r}", *getattr(error, "__notes__", ()), flush=True)
            else:
                tally += job.result()
    for name, count in sorted(tally.items()):
        print(f"{count:>10,} {name}")
    passed, took_s = (options.lives - failures) * OPERATIONS, time.monotonic() - began
    print(f"{passed:,} operations passed in {took_s:.0f} s; {failures} of {options.lives} lives failed")
    return failures > 0


if __name__ == "__main__":
    sys.exit(main())
