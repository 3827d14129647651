"""The planner: dynamics, encounter, risk, sweep, steering and verification."""
