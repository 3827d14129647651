"""Everything that runs on board. Internal: programs should use `ground` or the C interface."""
