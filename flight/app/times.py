"""Times on board are microseconds of TAI since 2000-01-01T00:00:00 TAI."""

SECOND_US = 1_000_000
NEVER_US = 1 << 62
MAX_TIME_US = 1 << 58
"""Some 9,000 years: sums and differences of times within it cannot overflow."""
